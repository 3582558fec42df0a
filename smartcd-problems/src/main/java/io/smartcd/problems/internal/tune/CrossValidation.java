package io.smartcd.problems.internal.tune;

import io.smartcd.api.Fit;
import io.smartcd.api.Predictor;
import io.smartcd.api.Progress;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.Tuning;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.Require;
import io.smartcd.api.internal.Workers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One cross-validated path. Each fold is a task, and so is the path on all the data.
 *
 * @param <M> the type of the model
 */
public final class CrossValidation<M extends Predictor> {
  /**
   * Prepares a data set, which holds these rows of the whole.
   *
   * @param <M> the type of the model
   */
  public interface Preparer<M extends Predictor> {
    /** Takes null for the whole. */
    Family<M> family(Dataset data, int @Nullable [] rows);
  }

  private final Dataset data;
  private final Preparer<M> preparer;
  private final Solver solver;
  private final SolveOptions options;
  private final long start = System.nanoTime();

  /** Starts the clock. */
  public CrossValidation(Dataset data, Preparer<M> preparer, Solver solver, SolveOptions options) {
    Require.that(options.warmStart().isEmpty(), "a path makes its own warm starts");
    this.data = data;
    this.preparer = preparer;
    this.solver = solver;
    this.options = options;
  }

  /** Runs every fold, and returns the fit on all the data at the value of least held-out loss. */
  public Tuning<M> run(TuneOptions path) {
    Family<M> whole = preparer.family(data, null);
    double[] values = values(path, whole.range());
    // Posing one problem checks the options against all the rows, before any fold takes its share.
    Objects.requireNonNull(whole.at(values[0]));
    int folds = path.folds();
    int[] foldOf =
        Folds.of(data.targets().orElseThrow(), whole.classifies(), folds, options.seed());
    double[][] losses = new double[values.length][folds];
    Status[][] statuses = new Status[values.length][folds + 1];
    List<Fit<M>> fits = new ArrayList<>();
    int threads = Math.min(options.threads(), folds + 1);
    Workers.forEach(
        folds + 1,
        threads,
        task -> {
          Duration share = timeLeft().dividedBy((folds + threads - task) / threads);
          int[] training = rowsWhere(foldOf, fold -> fold != task);
          Family<M> family = task == folds ? whole : preparer.family(data.rows(training), training);
          Dataset heldOut =
              task == folds ? data : data.rows(rowsWhere(foldOf, fold -> fold == task));
          AtomicInteger done = new AtomicInteger();
          Paths.follow(
              family,
              values,
              solver,
              within(share, task).build(),
              fit -> {
                int k = done.getAndIncrement();
                statuses[k][task] = fit.status();
                if (task == folds) {
                  fits.add(fit);
                } else {
                  losses[k][task] =
                      Objects.requireNonNull(
                          fit.model().predict(heldOut).metrics().get(family.loss()));
                }
              });
          // A path that was stopped keeps its last model, whose status says so.
          for (int k = done.get(); k < values.length; k++) {
            statuses[k][task] = statuses[k - 1][task];
            if (task == folds) {
              fits.add(fits.get(k - 1));
            } else {
              losses[k][task] = losses[k - 1][task];
            }
          }
        });
    List<Tuning.Step> steps =
        IntStream.range(0, values.length)
            .mapToObj(
                k ->
                    Tuning.Step.of(
                        values[k],
                        losses[k],
                        whole.coefficients(fits.get(k).model()),
                        Collections.max(List.of(statuses[k]))))
            .toList();
    return best(whole, steps, fits, folds);
  }

  private Tuning<M> best(Family<M> whole, List<Tuning.Step> steps, List<Fit<M>> fits, int task) {
    int best = steps.indexOf(Collections.min(steps, Comparator.comparingDouble(Tuning.Step::loss)));
    Fit<M> fit = fits.get(best);
    if (fit.status() == Status.TIME_LIMIT || fit.status() == Status.INTERRUPTED) {
      fit =
          whole
              .at(steps.get(best).value())
              .solve(solver, within(timeLeft(), task).warmStarts(fit.points()).build());
    }
    return Tuning.of(whole.loss(), steps, best, fit);
  }

  private SolveOptions.Builder within(Duration limit, int task) {
    SolveOptions.Builder own =
        options.toBuilder().threads(1).timeLimit(limit.isNegative() ? Duration.ZERO : limit);
    options
        .listener()
        .ifPresent(listener -> own.listener(progress -> tell(listener, progress, task)));
    return own;
  }

  private synchronized void tell(Consumer<Progress> listener, Progress progress, int task) {
    listener.accept(
        Progress.of(
                progress.epochs(),
                Duration.ofNanos(System.nanoTime() - start),
                progress.certificate())
            .inPart(task));
  }

  private static int[] rowsWhere(int[] foldOf, IntPredicate test) {
    return IntStream.range(0, foldOf.length).filter(row -> test.test(foldOf[row])).toArray();
  }

  private Duration timeLeft() {
    return options.timeLimit().minusNanos(System.nanoTime() - start);
  }

  /** Returns the given values, or a geometric sequence over the range, most regularising first. */
  private static double[] values(TuneOptions path, double[] range) {
    if (path.values().length > 0) {
      double direction = Math.signum(range[1] - range[0]);
      return Arrays.stream(path.values())
          .map(v -> direction * v)
          .sorted()
          .map(v -> direction * v)
          .toArray();
    }
    return IntStream.range(0, path.length())
        .mapToDouble(k -> range[0] * Math.pow(range[1] / range[0], k / (path.length() - 1.0)))
        .toArray();
  }
}
