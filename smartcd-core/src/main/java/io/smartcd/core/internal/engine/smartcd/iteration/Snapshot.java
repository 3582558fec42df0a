package io.smartcd.core.internal.engine.smartcd.iteration;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import org.jspecify.annotations.Nullable;

/** Reusable room for a primal and dual point. */
public final class Snapshot {
  private final CompiledProblem problem;
  private final double[] x;
  private final double[] y;
  private final double[] lossSlopes;

  /** Creates one at 0. */
  public Snapshot(CompiledProblem problem) {
    this.problem = problem;
    x = new double[problem.variables()];
    y = new double[problem.coupledRows()];
    lossSlopes = new double[problem.lossRows()];
  }

  /** Returns the point, or null if it is not finite. */
  public @Nullable Point toPoint() {
    if (!Vectors.isFinite(x) || !Vectors.isFinite(y) || !Vectors.isFinite(lossSlopes)) {
      return null;
    }
    // Rounding can leave an average of points of the domain just outside it.
    problem.g().project(x);
    return Point.of(x, y, lossSlopes);
  }

  double[] x() {
    return x;
  }

  double[] y() {
    return y;
  }

  double[] lossSlopes() {
    return lossSlopes;
  }
}
