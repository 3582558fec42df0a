package io.smartcd.core.internal.problem;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * The form of most fits: min c·x + g(x), with each g_j {@link PiecewiseQuadratic}, plus either a
 * loss Σ φ_i((Mx)_i) and perhaps one equality a·x = b, or else the equalities Mx = sides.
 */
public final class SingleLossProblem {
  /** What a coordinate step costs besides its entries, in entries. Not tuned. */
  public static final int STEP_OVERHEAD = 30;

  /** Added to each coordinate's curvature, so that a variable with none takes a finite step. */
  public static final double LEAST_CURVATURE = 1e-100;

  public final Lines columns;
  public final @Nullable LossRows loss;
  public final boolean quadratic;
  // The curvature of every row: NaN if they differ, and infinite for equalities.
  public final double commonCurvature;
  public final double epochCost;
  public final double[] linear;
  public final double constant;
  public final PiecewiseQuadratic[] g;
  // Whether there is a single equality beside a loss. If not, a is 0.
  public final boolean constrained;
  public final double[] a;
  public final double[] sides;

  SingleLossProblem(CompiledProblem problem, PiecewiseQuadratic[] g, double[] sides) {
    this.g = g;
    this.sides = sides;
    linear = problem.linear();
    constant = problem.source().constant();
    loss = problem.losses().isEmpty() ? null : problem.losses().get(0);
    columns = loss == null ? problem.coupled().get(0).columns() : loss.columns();
    quadratic = loss != null && loss.isQuadratic();
    commonCurvature = loss == null ? Double.POSITIVE_INFINITY : loss.commonCurvature();
    epochCost =
        2.0 * (double) columns.entries()
            + (double) STEP_OVERHEAD * columns.count()
            + columns.length();
    constrained = loss != null && sides.length == 1;
    a = constrained ? problem.coupled().get(0).row(0) : new double[linear.length];
  }

  public int variables() {
    return linear.length;
  }

  public boolean hasCommonCurvature() {
    return commonCurvature > 0;
  }

  /** Returns a·x − b, or 0 if there is no such equality. */
  public double excess(double[] x) {
    return constrained ? Vectors.dot(a, x) - sides[0] : 0;
  }

  /** Returns the objective but for the loss, up to g's value at its kinks. */
  public double valueWithoutRows(double[] x) {
    double sum = constant;
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0 || g[j].kink() != 0) {
        sum += linear[j] * x[j] + g[j].rise(x[j]);
      }
    }
    return sum;
  }

  /** Returns a point of a problem with a loss, or null if it is not finite. */
  public @Nullable Point point(double[] x, double multiplier, double[] lossDuals) {
    if (!Vectors.isFinite(x) || !Vectors.isFinite(lossDuals) || !Double.isFinite(multiplier)) {
      return null;
    }
    return Point.of(x, constrained ? new double[] {multiplier} : new double[0], lossDuals);
  }

  /** Returns the Lagrangian's derivative in x_j, less the rows of M and the linear part of g. */
  public double partialWithoutRows(int j, double x, double multiplier) {
    return linear[j] + a[j] * multiplier + g[j].curvature() * (x - g[j].kink());
  }
}
