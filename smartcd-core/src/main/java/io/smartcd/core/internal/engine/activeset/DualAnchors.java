package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linalg.UpdatableCholesky;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Predicts Z'v from the last few dual points at which all of it was computed. With v = Σ θ_m v_m +
 * r, Cauchy-Schwarz gives |z_j·v − Σ θ_m z_j·v_m| ≤ ‖z_j‖ ‖r‖ for any θ. Along a path the dual
 * points lie close to a plane, so least squares makes r small.
 */
final class DualAnchors {
  private static final int MEMORY = 4;
  // An anchor with less than this share of its square beside the others would only magnify
  // rounding.
  private static final double LEAST_NOVELTY = 1e-8;

  // The latest first. Each is by output, then by row.
  private final List<double[][]> duals = new ArrayList<>();
  private final List<double[]> correlations = new ArrayList<>();
  private final UpdatableCholesky factor = new UpdatableCholesky();
  private final double[] weights = new double[MEMORY];

  boolean isEmpty() {
    return factor.size() == 0;
  }

  void add(double[][] dual, double[] correlation) {
    if (duals.size() == MEMORY) {
      duals.remove(MEMORY - 1);
      correlations.remove(MEMORY - 1);
    }
    duals.add(0, Arrays.stream(dual).map(double[]::clone).toArray(double[][]::new));
    correlations.add(0, correlation.clone());
    factor.truncate(0);
    factor.append(
        duals.size(),
        (row, out) -> Arrays.setAll(out, other -> dot(duals.get(row), duals.get(other))));
    int kept = 0;
    while (kept < duals.size() && factor.pivotShare(kept) > LEAST_NOVELTY) {
      kept++;
    }
    factor.truncate(kept);
  }

  /** Writes the prediction for a dual point, and returns the largest ‖r‖ of an output. */
  double predict(double[][] dual, double[] out) {
    for (int m = 0; m < factor.size(); m++) {
      weights[m] = dot(duals.get(m), dual);
    }
    factor.solve(weights);
    Arrays.fill(out, 0);
    for (int m = 0; m < factor.size(); m++) {
      Vectors.add(weights[m], correlations.get(m), out);
    }
    double largest = 0;
    for (int k = 0; k < dual.length; k++) {
      double[] rest = dual[k].clone();
      for (int m = 0; m < factor.size(); m++) {
        Vectors.add(-weights[m], duals.get(m)[k], rest);
      }
      largest = Math.max(largest, DenseKernel.BEST.dot(rest, rest));
    }
    return Math.sqrt(largest);
  }

  private static double dot(double[][] a, double[][] b) {
    double sum = 0;
    for (int k = 0; k < a.length; k++) {
      sum += DenseKernel.BEST.dot(a[k], b[k]);
    }
    return sum;
  }
}
