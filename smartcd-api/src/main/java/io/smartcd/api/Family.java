package io.smartcd.api;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.tune.LocalTuning;
import java.util.Arrays;
import java.util.Optional;

/**
 * One data set's problems, for every value of a regularisation parameter. This is all that {@link
 * #tune} needs to know of a kind of problem. Several threads may use a family at once.
 *
 * @param <M> the type of the model
 */
public interface Family<M extends Predictor> {
  /** Returns the rows that it fits, with their targets. */
  Dataset data();

  /** Returns the family of these rows of {@link #data}, which learns nothing from the others. */
  Family<M> onRows(int[] rows);

  /** Returns the problems at a value. All have one shape, so each can start the next. */
  Formulation<M> at(double value);

  /** Returns two positive values: the most and the least regularising that are worth trying. */
  double[] range();

  /** Returns the name of the metric, among those of the model's predictions, to be minimised. */
  String loss();

  /** Returns a model's coefficients, for {@link Tuning.Step#coefficients}. */
  double[] coefficients(M model);

  /** Returns whether the targets are classes, of which each fold then gets its share. */
  default boolean classifies() {
    return false;
  }

  /**
   * Returns the fold of each row of {@link #data}, from 0, or −1 for a row that is never held out.
   * If this is empty, the rows are dealt at random.
   */
  default Optional<int[]> foldOfEachRow(int folds) {
    return Optional.empty();
  }

  /**
   * Returns whether no more regularising value could change the model fitted at this one, so that
   * the path need not grow that way. By default, that is when every coefficient is 0.
   */
  default boolean isFullyRegularised(double value, M model) {
    return Arrays.stream(coefficients(model)).allMatch(w -> w == 0);
  }

  /** Follows a warm-started path on all the data and on each fold, within the one time limit. */
  default Tuning<M> tune(TuneOptions path, Solver solver, SolveOptions options) {
    return new LocalTuning<>(this, path, solver, options).run();
  }
}
