package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.SplittableRandom;

/** What a baseline starts from. */
record Setup(
    String name,
    CompiledProblem problem,
    Point start,
    Arguments arguments,
    SplittableRandom random) {
  /** Refuses the problem unless the condition holds. */
  void needs(boolean condition, String what) {
    Require.that(condition, "%s cannot take this problem: it needs %s", name, what);
  }
}
