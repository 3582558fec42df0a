package io.smartcd.api;

import java.util.List;

/**
 * A user's task posed as one or more independent {@link Problem}s, such as one for each class, with
 * the way back from their answers to a model.
 *
 * @param <M> the model that it yields
 */
public interface Formulation<M extends Model> {
  /** Returns the number of problems. */
  default int size() {
    return 1;
  }

  /** Returns one of the problems. Several threads may call it at once. */
  Problem problem(int index);

  /** Returns the model that these points, one for each problem, stand for. */
  M model(List<Point> points);

  /**
   * Solves every problem within the one time limit, on up to {@link SolveOptions#threads}. After an
   * interrupt, problems that had not begun may keep their starting point with an objective of NaN.
   */
  default Fit<M> solve(Solver solver, SolveOptions options) {
    FormulationRun run = new FormulationRun(this, solver, options);
    List<Result> results = run.results();
    return Fit.of(model(results.stream().map(Result::point).toList()), results, run.elapsed());
  }
}
