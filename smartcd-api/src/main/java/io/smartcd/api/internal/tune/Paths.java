package io.smartcd.api.internal.tune;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.concurrent.Deadline;
import java.util.function.Consumer;
import java.util.function.DoubleFunction;

/** Warm-started sequences of fits. */
public final class Paths {
  private Paths() {}

  /** Fits at each value in turn, and stops after a fit that the time limit or an interrupt ends. */
  public static <M extends Model> void follow(
      DoubleFunction<Formulation<M>> family,
      double[] values,
      Solver solver,
      SolveOptions options,
      Consumer<Fit<M>> receiver) {
    Deadline deadline = new Deadline(options.timeLimit());
    Solver remembering = solver.forPath();
    SolveOptions.Builder next = options.toBuilder();
    for (double value : values) {

      Formulation<M> problems = family.apply(value);
      next.timeLimit(deadline.left());
      // Several problems may be solved at once, and so cannot share what is remembered.
      Fit<M> fit = problems.solve(problems.size() == 1 ? remembering : solver, next.build());
      next.warmStarts(fit.points());
      receiver.accept(fit);
      boolean late = deadline.left().isZero();
      if (fit.status() == Status.INTERRUPTED || (fit.status() == Status.TIME_LIMIT && late)) {
        return;
      }
    }
  }
}
