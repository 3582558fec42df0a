package io.smartcd.core.internal.problem;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.function.Domains;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import org.jspecify.annotations.Nullable;

/**
 * A problem whose f is Σ d_j x_j² / 2 + c·x, and whose g is a sum of scalar functions. Where d_j is
 * 0, as at a missing cell, g bounds x_j.
 */
public final class Denoising {
  private final CompiledProblem problem;
  private final double[] costs;
  private final double[] curvatures;
  private double widths;
  private int flat;

  private Denoising(CompiledProblem problem) {
    this.problem = problem;
    costs = problem.linear().clone();
    curvatures = new double[costs.length];
  }

  /** Returns null unless the problem has this form, with some h. */
  static @Nullable Denoising of(CompiledProblem problem) {
    if (!problem.isScalar()
        || problem.coupledRows() == 0
        || !problem.functions().isEmpty()
        || !problem.losses().stream().allMatch(LossRows::isDiagonal)) {
      return null;
    }
    Denoising form = new Denoising(problem);
    problem.losses().forEach(loss -> loss.addExpansion(form.costs, form.curvatures));
    for (Lines q : problem.quadratics()) {
      for (int j = 0; j < q.count(); j++) {
        double own = q.get(j, j);
        if (q.squaredNorm(j) != own * own) {
          return null;
        }
        form.curvatures[j] += own;
      }
    }
    for (int j = 0; j < form.curvatures.length; j++) {
      if (!form.admits(j)) {
        return null;
      }
    }
    return Vectors.isFinite(form.costs) ? form : null;
  }

  /** Returns c. */
  public double[] costs() {
    return costs;
  }

  /** Returns d. */
  public double[] curvatures() {
    return curvatures;
  }

  /** Returns whether every d_j is positive. */
  public boolean isStronglyConvex() {
    return flat == 0;
  }

  /** Returns the mean width of the domains where d_j is 0. */
  public double meanWidth() {
    return widths / flat;
  }

  /** Returns the minimiser of f + (A'y)·x before g, with 0 where there is no curvature. */
  public double[] smoothMinimiser(double[] y) {
    double[] v = costs.clone();
    problem.coupled().forEach(term -> term.given().addDots(term.part(y), v));
    for (int j = 0; j < v.length; j++) {
      v[j] = curvatures[j] > 0 ? -v[j] / curvatures[j] : 0;
    }
    return v;
  }

  /** Replaces v by the minimiser of Σ d_j (x_j − v_j)² / 2 + g(x). */
  public void shrink(double[] v) {
    ScalarFunction[] g = problem.g().scalars();
    for (int j = 0; j < v.length; j++) {
      v[j] = OperatorChecks.prox(g[j], v[j], curvatures[j] > 0 ? 1 / curvatures[j] : 1);
    }
  }

  /**
   * Returns a point with the loss slopes that make the best bound of y, or null if it is not
   * finite.
   */
  public @Nullable Point point(double[] x, double[] y) {
    double[] minimiser = smoothMinimiser(y);
    if (!Vectors.isFinite(x) || !Vectors.isFinite(y) || !Vectors.isFinite(minimiser)) {
      return null;
    }
    shrink(minimiser);
    double[] slopes = new double[problem.lossRows()];
    for (LossRows loss : problem.losses()) {
      double[] own = new double[loss.size()];
      loss.gradient(problem.passes().times(loss.columns(), minimiser), own);
      System.arraycopy(own, 0, slopes, loss.offset(), own.length);
    }
    return Vectors.isFinite(slopes) ? Point.of(x, y, slopes) : null;
  }

  private boolean admits(int j) {
    if (curvatures[j] != 0) {
      return curvatures[j] > Vectors.LEAST_SQUARE && curvatures[j] < 1 / Vectors.LEAST_SQUARE;
    }
    ScalarFunction g = problem.g().scalars()[j];
    widths += Domains.end(g, 1) - Domains.end(g, -1);
    flat++;
    return Double.isFinite(widths);
  }
}
