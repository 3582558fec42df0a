package io.smartcd.problems.internal.tune;

import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Matrix;

/**
 * One data set's problems, for every value of the regularisation parameter.
 *
 * @param <M> the type of the model
 */
public interface Family<M extends Predictor> {
  /** Returns the problems at a value. All have one shape, so each can start the next. */
  Formulation<M> at(double value);

  /** Returns the most and the least regularising values that are worth trying. */
  double[] range();

  /** Returns the name of the metric, among those of the model's predictions, to be minimised. */
  String loss();

  /** Returns whether the targets are classes. */
  boolean classifies();

  /** Returns a model's coefficients. */
  double[] coefficients(M model);

  /** Returns the range of a penalty's weight, given the least at which the model is empty. */
  static double[] downFrom(double strongest, Matrix features) {
    double top = strongest > 0 && Double.isFinite(strongest) ? strongest : 1;
    // With more features than rows, a weak penalty only interpolates.
    return new double[] {top, top * (features.rows() < features.columns() ? 1e-2 : 1e-4)};
  }
}
