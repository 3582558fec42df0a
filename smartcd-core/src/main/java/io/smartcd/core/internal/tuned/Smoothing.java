package io.smartcd.core.internal.tuned;

import io.smartcd.core.internal.Settings;
import io.smartcd.core.internal.iteration.EfficientIteration;
import io.smartcd.core.internal.iteration.Schedule;
import io.smartcd.core.internal.model.Template;

/** How beta changes within a cycle, and from one cycle to the next. Each way is a heuristic. */
interface Smoothing {
  /** Chooses the way that suits a measured problem. */
  static Smoothing of(
      Template template, EfficientIteration iteration, WorkingSet set, Settings settings) {
    if (settings.beta().isEmpty()
        && settings.restarts()
        && HeldSmoothing.suits(template, iteration.curvatures(), set)) {
      return new HeldSmoothing(template, iteration.curvatures(), set);
    }
    return new FallingSmoothing(template, iteration, settings.beta());
  }

  /** Returns the schedule of a cycle. */
  Schedule.Rule rule();

  /** Returns beta_1 of the next cycle. */
  double beta();

  /** Notes the point at which work starts or resumes, given its errors at {@link #beta}. */
  default void startAt(Errors errors) {}

  /** Adapts after a cycle on this set that ended with these errors, before the duals recentre. */
  void adapt(WorkingSet set, Errors errors, double vigour);

  /** Notes the set of the next cycle. */
  default void rescale(WorkingSet set) {}
}
