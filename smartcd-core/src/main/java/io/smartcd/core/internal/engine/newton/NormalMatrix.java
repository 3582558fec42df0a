package io.smartcd.core.internal.engine.newton;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.problem.LossHessian;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/** Forms M'HM for a loss whose Hessian H has blocks, one block of rows at a time. */
final class NormalMatrix {
  // Subtracting u u' leaves rounding of the size of d, which this share of d outweighs.
  private static final double ROUNDING = 1e-14;

  private NormalMatrix() {}

  /**
   * Returns the lower triangle of M'(H + diag(extra))M, from the rows of M. It stops early if asked
   * to.
   */
  static double[][] of(Lines rows, LossHessian hessian, double[] extra, BooleanSupplier stopped) {
    int width = rows.length();
    double[][] lower = new double[width][width];
    int[] indices = new int[width];
    double[] values = new double[width];
    double[] z = new double[width];
    for (int from = 0; from < rows.count() && !stopped.getAsBoolean(); from += hessian.outputs) {
      Arrays.fill(z, 0);
      for (int i = from; i < from + hessian.outputs; i++) {
        int count = 0;
        for (int k = 0, entries = rows.entries(i); k < entries; k++) {
          indices[count] = rows.index(i, k);
          values[count] = rows.value(i, k);
          count += values[count] == 0 ? 0 : 1;
        }
        double weight = (1 + ROUNDING) * hessian.diagonal[i] + extra[i];
        for (int a = 0; a < count; a++) {
          z[indices[a]] += hessian.rankOne[i] * values[a];
          double[] row = lower[indices[a]];
          double factor = weight * values[a];
          for (int b = 0; b <= a; b++) {
            row[indices[b]] += factor * values[b];
          }
        }
      }
      subtractSquare(z, lower);
    }
    return lower;
  }

  private static void subtractSquare(double[] z, double[][] lower) {
    for (int a = 0; a < z.length; a++) {
      double factor = z[a];
      if (factor != 0) {
        double[] row = lower[a];
        for (int b = 0; b < a + 1; b++) {
          row[b] -= factor * z[b];
        }
      }
    }
  }
}
