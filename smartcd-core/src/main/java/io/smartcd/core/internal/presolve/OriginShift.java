package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Recentring;
import java.util.Arrays;

/**
 * Moves the origin to the start, by {@link Recentring}. Doing so again from each answer is
 * iterative refinement.
 */
public final class OriginShift {
  // Adding the centre back can leave a variable this many ulps from its kink.
  private static final int ULPS = 4;

  private OriginShift() {}

  /** The {@link PresolveStep}. */
  public static Presolved apply(Presolved current) {
    Point start = current.start();
    double[] centre = start.x();
    return Recentring.of(current.problem(), centre)
        .map(
            near -> {
              double[] zero = new double[centre.length];
              near.g().project(zero);
              return current.changedTo(
                  near,
                  Point.of(zero, start.y(), start.lossSlopes()),
                  point -> restored(current.problem(), near, centre, point));
            })
        .orElse(current);
  }

  private static Point restored(
      CompiledProblem problem, CompiledProblem near, double[] centre, Point point) {
    double[] d = point.x();
    double[] x = centre.clone();
    Vectors.add(1, d, x);
    double[] gradient = near.lagrangianGradient(d, Arrays.copyOf(point.y(), near.coupledRows()));
    for (int j = 0; j < x.length; j++) {
      if (near.g().scalars()[j].kinkMargin(d[j], -gradient[j]) > 0) {
        x[j] =
            onKink(
                problem.g().scalars()[j],
                x[j],
                -gradient[j],
                ULPS * Math.ulp(Math.abs(centre[j]) + Math.abs(d[j])));
      }
    }
    problem.g().project(x);
    return Point.of(x, point.y(), point.lossSlopes());
  }

  /** A prox from the point plus a step along a subgradient of the kink lands on it. */
  private static double onKink(ScalarFunction function, double x, double slope, double reach) {
    double step = 1024 * reach / Math.abs(slope);
    double kink =
        function.kinkMargin(x, slope) > 0 || !Double.isFinite(step)
            ? x
            : function.prox(x + step * slope, step);
    return Math.abs(kink - x) <= reach ? kink : x;
  }
}
