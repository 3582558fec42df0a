package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.ActiveSet;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import io.smartcd.core.internal.problem.SingleLossProblem;
import java.util.Arrays;

/**
 * Checks the KKT condition of every variable at an {@link Iterate}. From the gradients and margins
 * come the KKT error, an estimate of the duality gap, and the next working set.
 */
final class KktCheck {
  // The search for a multiplier grows its stride by this factor, then bisects.
  private static final double GROWTH = 4;
  private static final int MOST_TRIALS = 30;
  private static final int BISECTIONS = 10;

  private static final double LAGGING = 100;

  final double[] gradient;
  private final SingleLossProblem problem;
  private final Iterate iterate;
  private final Passes passes;
  private final double[] norms;
  private final double normOverA;
  private final double[] margins;
  // The length of the dual path when each partial derivative was computed.
  private final double[] seen;
  private final int[] listed;
  private int count;
  private double meanCurvature;
  private double coupling;
  private double error;
  private int freeCount;
  private double gap;
  private long cost;
  private boolean lagging;

  KktCheck(SingleLossWorkspace workspace, Iterate iterate, Passes passes) {
    problem = workspace.problem;
    this.iterate = iterate;
    this.passes = passes;
    norms = workspace.centredNorms;
    normOverA = typicalNorm(problem.a, norms);
    gradient = problem.linear.clone();
    margins = new double[norms.length];
    seen = new double[norms.length];
    listed = new int[norms.length];
  }

  /** Measures the iterate, leaving out the variables that safe screening shows to be active. */
  void measure() {
    count = 0;
    for (int j = 0; j < norms.length; j++) {
      margins[j] = margin(j);
      // Safe screening, by Cauchy-Schwarz: |Δg_j| ≤ ‖M_j‖ ‖Δv‖.
      double drift = iterate.dualPath - seen[j];
      if (!(margins[j] > 0 && margins[j] * margins[j] > norms[j] * drift * drift)) {
        listed[count++] = j;
      }
    }
    cost = 2L * norms.length + (iterate.dualPath > 0 ? refresh(listed, count) : 0);
    meanCurvature =
        problem.hasCommonCurvature()
            ? problem.commonCurvature
            : Vectors.sum(iterate.curvatures) / iterate.curvatures.length;
    coupling = meanCurvature * normOverA;
    addUp();
  }

  /**
   * Moves the multiplier to where one proximal step on every variable would meet the equality.
   * Where the boxes are short, updates of ρ (a·x − b) would take too long to get there.
   */
  void balance() {
    double low = iterate.multiplier;
    double lowExcess = excessAt(low);
    double stride = lowExcess * coupling / norms.length;
    double high = low;
    double highExcess = lowExcess;
    for (int k = 0; k < MOST_TRIALS && lowExcess * highExcess > 0; k++, stride *= GROWTH) {
      low = high;
      lowExcess = highExcess;
      high = low + stride;
      highExcess = excessAt(high);
    }
    if (!(lowExcess * highExcess < 0)) {
      iterate.multiplier = highExcess == 0 ? high : iterate.multiplier;
      return;
    }
    for (int k = 0; k < BISECTIONS; k++) {
      double middle = (low + high) / 2;
      if (excessAt(middle) * lowExcess > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    iterate.multiplier = (low + high) / 2;
  }

  private double excessAt(double multiplier) {
    double excess = iterate.excess;
    for (int j = 0; j < norms.length; j++) {
      double step = 1 / stepCurvature(j);
      double partial = partial(j) + problem.a[j] * (multiplier - iterate.multiplier);
      excess +=
          problem.a[j] * (problem.g[j].prox(iterate.x[j] - step * partial, step) - iterate.x[j]);
    }
    return excess;
  }

  /** Computes the gradient of the first {@code size} of these variables, and returns the cost. */
  long refresh(int[] variables, int size) {
    passes.dots(problem.columns, variables, size, iterate.duals, gradient);
    double shift = size == 0 ? 0 : iterate.centring.multiplierShift(iterate.duals);
    long entries = 0;
    for (int k = 0; k < size; k++) {
      int j = variables[k];
      gradient[j] += problem.linear[j] - problem.a[j] * shift;
      seen[j] = iterate.dualPath;
      entries += problem.columns.entries(j);
    }
    return entries;
  }

  /** Returns the squared length of one proximal step on every variable, in objective units. */
  double error() {
    return error;
  }

  /** Returns whether nearly all of the error is the equality's. */
  boolean isLagging() {
    return lagging;
  }

  /** Returns about what the duality gap is, in objective units. */
  double gap() {
    return gap;
  }

  /** Returns the nonzeros that the last measure cost. */
  long cost() {
    return cost;
  }

  /** Returns the free variables, and those that the next moves may well disturb. */
  int[] workingSet() {
    double reach = ActiveSet.reach(error, freeCount, iterate.duals.length);
    int size = 0;
    for (int j = 0; j < margins.length; j++) {
      if (!(margins[j] > 0 && margins[j] * margins[j] > reach * stepCurvature(j))) {
        listed[size++] = j;
      }
    }
    int[] set = Arrays.copyOf(listed, size);
    count = 0;
    for (int j : set) {
      if (seen[j] != iterate.dualPath) {
        listed[count++] = j;
      }
    }
    refresh(listed, count);
    return set;
  }

  /** Returns the harmonic mean of ‖M_j‖² / a_j², which one long column cannot set. */
  private static double typicalNorm(double[] a, double[] norms) {
    double inverseCurvature = 0;
    int count = 0;
    for (int j = 0; j < a.length; j++) {
      if (a[j] != 0 && norms[j] > 0) {
        inverseCurvature += a[j] * a[j] / norms[j];
        count++;
      }
    }
    return count == 0 ? 0 : count / inverseCurvature;
  }

  private double margin(int j) {
    return problem.g[j].margin(iterate.x[j], partial(j));
  }

  /** Returns the derivative of all but the linear part of g. */
  private double partial(int j) {
    PiecewiseQuadratic piece = problem.g[j];
    return gradient[j]
        + iterate.multiplier * problem.a[j]
        + piece.curvature() * (iterate.x[j] - piece.kink());
  }

  private double stepCurvature(int j) {
    return meanCurvature * norms[j]
        + coupling * problem.a[j] * problem.a[j] / norms.length
        + problem.g[j].curvature()
        + SingleLossProblem.LEAST_CURVATURE;
  }

  /**
   * A bounded variable adds its violation times its distance from the bound to the gap. An
   * unbounded one, as under l1, makes the certificate scale the dual point down by its violation
   * over g's Lipschitz constant.
   */
  private void addUp() {
    error = 0;
    freeCount = 0;
    gap = 0;
    double shrinkage = 0;
    double penalty = 0;
    for (int k = 0; k < count; k++) {
      int j = listed[k];
      margins[j] = margin(j);
      double violation = -margins[j];
      if (violation < 0) {
        continue;
      }
      PiecewiseQuadratic piece = problem.g[j];
      double x = iterate.x[j];
      double step = 1 / stepCurvature(j);
      double move = piece.prox(x - step * partial(j), step) - x;
      double distance = move > 0 ? piece.upper() - x : x - piece.lower();
      double limit = Math.abs(piece.slopeAt(x + move));
      error += violation * Math.abs(move);
      freeCount++;
      if (piece.curvature() > 0) {
        gap += violation * Math.min(distance, violation / (2 * piece.curvature()));
      } else if (Double.isFinite(distance)) {
        gap += violation * distance;
      } else if (limit > 0) {
        shrinkage = Math.max(shrinkage, violation / (limit + violation));
        penalty += piece.rise(x);
      }
    }
    lagging = coupling * iterate.excess * iterate.excess > LAGGING * error * Math.max(1, freeCount);
    error += coupling * iterate.excess * iterate.excess / Math.max(1, freeCount);
    gap =
        Math.max(
            error,
            gap + shrinkage * (Math.abs(penalty) + shrinkage * Math.abs(iterate.lossValue())));
  }
}
