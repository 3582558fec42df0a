package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Ldl;
import java.util.Arrays;

/**
 * The perturbed KKT conditions, linearised at a {@link PrimalDualPoint}. Eliminating a node's
 * slacks and multipliers leaves Δvalue = Θ Δdual + e, so the matrix is the {@link KktMatrix} with
 * curvatures 1 / Θ.
 */
final class ReducedKktSystem {
  // In each node's natural units, these bound Θ of a variable above and of a row below, so that the
  // matrix can be factored in any order. Iterative refinement removes their effect.
  private static final double VARIABLE_REGULARISATION = 1e-12;
  private static final double ROW_REGULARISATION = 1e-10;
  private static final double ACCURATE = 1e-14;
  private static final double ROUGH = 1e-8;
  private static final int MOST_REFINEMENTS = 4;
  // Θ of a fixed variable, and 1 / Θ of a free row, in natural units.
  private static final double NEGLIGIBLE = 1e-40;

  private final KktMatrix matrix;
  private final Ldl ldl;
  private final double regularisation;
  private final Segments segments;
  private final Cones cones;
  private final double[] linear;
  private final double[] scales;
  private final int variables;
  // At the point: x and Kx, every node's dual variable, and by how much a row's own value exceeds
  // Kx.
  final double[] values;
  final double[] duals;
  private final double[] excess;
  private final double[] theta;
  private final double[] segmentTheta;
  private final double[] exact;
  private final double[] diagonal;
  private final double[] rightSides;
  private final double[] shifts;
  private final double[] side;
  private final double[] residual;
  private final double[] trial;
  private final double[] padded;
  // Whether the last solution that was checked needed refinement, and whether to check the next.
  private boolean inexact = true;
  private boolean checked = true;

  /** Takes each node's natural curvature. */
  ReducedKktSystem(KktFactor kkt, Segments segments, double[] linear, double[] scales) {
    matrix = kkt.matrix();
    ldl = kkt.ldl();
    regularisation = kkt.regularisation();
    this.segments = segments;
    cones = segments.cones;
    this.linear = linear;
    this.scales = scales;
    variables = linear.length;
    int nodes = scales.length;
    values = new double[nodes];
    duals = new double[nodes];
    excess = new double[nodes];
    theta = new double[nodes];
    segmentTheta = new double[segments.count];
    exact = new double[nodes];
    diagonal = new double[matrix.size()];
    padded = new double[diagonal.length];
    rightSides = new double[segments.count];
    shifts = new double[nodes];
    side = new double[nodes];
    residual = new double[nodes];
    trial = new double[nodes];
  }

  /** Computes the values and duals at a point, whose x it first rebuilds from the slacks. */
  void evaluate(PrimalDualPoint current) {
    System.arraycopy(segments.bases, 0, excess, 0, excess.length);
    Vectors.add(1, current.coneSlacks, excess);
    for (int s = 0; s < segments.count; s++) {
      excess[segments.nodes[s]] += segments.signs[s] * current.slacks[s];
    }
    for (int j = 0; j < variables; j++) {
      current.unknowns[j] = segments.isSmooth(j) ? current.unknowns[j] : excess[j];
    }
    for (int node = 0; node < values.length; node++) {
      double product = matrix.links().dot(node, current.unknowns);
      double own = current.unknowns[node];
      values[node] = node < variables ? own : product;
      duals[node] =
          node < variables ? -(linear[node] + product + matrix.diagonal(node, 0) * own) : own;
      excess[node] = segments.isSmooth(node) ? 0 : excess[node] - values[node];
    }
  }

  /** Returns the scaled norm of the primal residual at the evaluated point. */
  double infeasibility(PrimalDualPoint current) {
    double sum = 0;
    for (int node = variables; node < excess.length; node++) {
      sum += scales[node] * excess[node] * excess[node];
    }
    for (int s = 0; s < segments.count; s++) {
      double lack = segments.upperPairs[s] < 0 ? 0 : shortfall(current, s);
      sum += scales[segments.nodes[s]] * lack * lack;
    }
    return Math.sqrt(sum);
  }

  /** Returns false if it was stopped. */
  boolean factor(PrimalDualPoint current) {
    for (int node = 0; node < theta.length; node++) {
      theta[node] =
          segments.isSmooth(node)
              ? 1 / Math.max(segments.curvatures[node], NEGLIGIBLE * scales[node])
              : NEGLIGIBLE / scales[node];
    }
    for (int s = 0; s < segments.count; s++) {
      int upper = segments.upperPairs[s];
      segmentTheta[s] =
          1
              / (segments.quadratics[s]
                  + current.multipliers[s] / current.slacks[s]
                  + (upper < 0 ? 0 : current.multipliers[upper] / current.slacks[upper]));
      theta[segments.nodes[s]] += segmentTheta[s];
    }
    for (int node = 0; node < theta.length; node++) {
      exact[node] = matrix.diagonal(node, 1 / theta[node]);
      diagonal[node] =
          exact[node]
              + regularisation
                  * (node < variables
                      ? VARIABLE_REGULARISATION * scales[node]
                      : -ROW_REGULARISATION / scales[node]);
    }
    cones.scale(current);
    matrix.addCones(cones, diagonal);
    return ldl.factor(diagonal);
  }

  /**
   * Writes the Newton step that meets the linear conditions and changes each slack × multiplier so.
   */
  void solve(PrimalDualPoint current, double[] changes, PrimalDualPoint step) {
    for (int node = 0; node < shifts.length; node++) {
      shifts[node] =
          segments.isSmooth(node)
              ? theta[node]
                  * (duals[node]
                      - segments.smoothCosts[node]
                      - segments.curvatures[node] * values[node])
              : 0;
    }
    for (int s = 0; s < segments.count; s++) {
      int upper = segments.upperPairs[s];
      rightSides[s] =
          segments.signs[s] * (duals[segments.nodes[s]] - segments.costs[s])
              - segments.quadratics[s] * current.slacks[s]
              + current.multipliers[s]
              + changes[s] / current.slacks[s];
      if (upper >= 0) {
        rightSides[s] -=
            current.multipliers[upper]
                + (changes[upper] - current.multipliers[upper] * shortfall(current, s))
                    / current.slacks[upper];
      }
      shifts[segments.nodes[s]] += segments.signs[s] * segmentTheta[s] * rightSides[s];
    }
    cones.writeShifts(shifts);
    for (int node = 0; node < side.length; node++) {
      side[node] = node < variables ? shifts[node] / theta[node] : shifts[node] + excess[node];
    }
    solveAccurately(step.unknowns);
    cones.writeShifts(step.coneSlacks);
    cones.addSquareTimes(step.unknowns, step.coneSlacks);
    for (int s = 0; s < segments.count; s++) {
      int node = segments.nodes[s];
      double dual =
          node < variables
              ? (step.unknowns[node] - shifts[node]) / theta[node]
              : step.unknowns[node];
      step.slacks[s] = segmentTheta[s] * (segments.signs[s] * dual + rightSides[s]);
      if (segments.upperPairs[s] >= 0) {
        step.slacks[segments.upperPairs[s]] = shortfall(current, s) - step.slacks[s];
      }
    }
    for (int p = 0; p < segments.pairs; p++) {
      step.multipliers[p] =
          (changes[p] - current.multipliers[p] * step.slacks[p]) / current.slacks[p];
    }
  }

  /**
   * Does the same for a step that only guides another, and is not checked while the factor is
   * accurate.
   */
  void predict(PrimalDualPoint current, double[] changes, PrimalDualPoint step) {
    checked = inexact;
    solve(current, changes, step);
    checked = true;
  }

  private double shortfall(PrimalDualPoint current, int s) {
    return segments.lengths[s] - current.slacks[s] - current.slacks[segments.upperPairs[s]];
  }

  private void solveAccurately(double[] solution) {
    System.arraycopy(side, 0, solution, 0, side.length);
    substitute(solution);
    if (regularisation < 1 || !checked) {
      // A residual in doubles would only add rounding to a precise solution.
      return;
    }
    double error = residualOf(solution);
    double energy = Math.abs(Vectors.dot(side, solution));
    inexact = error > ROUGH * energy;
    boolean improving = true;
    for (int k = 0; k < MOST_REFINEMENTS && improving && error > ACCURATE * energy; k++) {
      substitute(residual);
      for (int node = 0; node < trial.length; node++) {
        trial[node] = solution[node] + residual[node];
      }
      double next = residualOf(trial);
      improving = next < error / 4;
      if (next < error) {
        System.arraycopy(trial, 0, solution, 0, trial.length);
        error = next;
      }
    }
  }

  /** Computes the residual of the unregularised system, and returns its squared natural size. */
  private double residualOf(double[] solution) {
    double sum = 0;
    System.arraycopy(side, 0, residual, 0, side.length);
    cones.addSquareTimes(solution, residual);
    for (int node = 0; node < side.length; node++) {
      residual[node] =
          residual[node] - exact[node] * solution[node] - matrix.links().dot(node, solution);
      sum += weight(node) * residual[node] * residual[node];
    }
    return sum;
  }

  private double weight(int node) {
    return 1 / (node < variables ? scales[node] + exact[node] : 1 / scales[node] - exact[node]);
  }

  private void substitute(double[] b) {
    System.arraycopy(b, 0, padded, 0, b.length);
    Arrays.fill(padded, b.length, padded.length, 0);
    ldl.solve(padded);
    System.arraycopy(padded, 0, b, 0, b.length);
  }
}
