package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.problem.CompiledProblem;

/** How beta changes within a cycle, and from one cycle to the next. Each way is a heuristic. */
interface Smoothing {
  /** Chooses the way that suits a measured problem. */
  static Smoothing of(
      CompiledProblem problem, EfficientIteration iteration, WorkingSet set, Settings settings) {
    if (settings.beta().isEmpty()
        && settings.restarts()
        && HeldSmoothing.suits(problem, iteration.curvatures(), set)) {
      return new HeldSmoothing(problem, iteration.curvatures(), set);
    }
    return new FallingSmoothing(problem, iteration, settings.beta());
  }

  /** Returns the schedule of a cycle. */
  Schedule.Rule rule();

  /** Returns beta_1 of the next cycle. */
  double beta();

  /** Notes the point at which work starts or resumes, given its errors at {@link #beta}. */
  default void startAt(KktErrors errors) {}

  /** Adapts after a cycle on this set that ended with these errors, before the duals recentre. */
  void adapt(WorkingSet set, KktErrors errors, double strength);

  /** Notes the set of the next cycle. */
  default void rescale(WorkingSet set) {}
}
