package io.smartcd.core.internal.engine.smartcd.paper;

import io.smartcd.api.Point;
import io.smartcd.core.internal.cd.Steps;
import io.smartcd.core.internal.problem.CompiledProblem;
import org.jspecify.annotations.Nullable;

/** One of the paper's two statements of the method, which give the same iterates. */
public interface Algorithm extends Steps {
  /** Restarts as in section 3.6: from x̃, with the dual centre at the multipliers of x̂. */
  void restart();

  /** Returns x̄ with its multipliers, or null if they are not finite. */
  @Nullable Point average();

  /** Creates an algorithm at its starting point. */
  interface Factory {
    /** Creates one at x⁰ = {@code start.x()}, with ẏ = {@code start.y()}. */
    Algorithm create(CompiledProblem problem, Parameters parameters, Point start);
  }
}
