package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import org.jspecify.annotations.Nullable;

/** The primal and dual iterates of one baseline on one problem. */
abstract class Method {
  final CompiledProblem problem;
  final double[] x;
  final double[] y;

  Method(Setup setup) {
    problem = setup.problem();
    x = setup.start().x();
    y = setup.start().y();
  }

  /** Takes one full iteration, or as many coordinate steps as there are blocks. */
  abstract void epoch();

  /** Returns the current point, or null if it is not finite. */
  @Nullable Point point() {
    return projected(x, y);
  }

  /** Returns a point in the domain of g, or null if it is not finite. */
  final @Nullable Point projected(double[] primal, double[] dual) {
    if (!Vectors.isFinite(primal) || !Vectors.isFinite(dual)) {
      return null;
    }
    double[] inside = primal.clone();
    problem.g().project(inside);
    return Point.of(inside, dual);
  }

  /** Returns the value if it is positive and finite, else 1: a scale for data that has none. */
  static double orOne(double scale) {
    return scale > 0 && Double.isFinite(scale) ? scale : 1;
  }
}
