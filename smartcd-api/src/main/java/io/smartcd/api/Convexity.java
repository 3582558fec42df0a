package io.smartcd.api;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.check.Require;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Checks the Q of a quadratic form. */
public final class Convexity {
  private static final double ROUNDING = 1e-12;
  // Files round Q to a few digits, which can push a zero eigenvalue this far below 0.
  private static final double SHIFT = 1e-9;
  private static final int MOST_STEPS = 300;

  private Convexity() {}

  /**
   * Fails unless Q is symmetric and no direction of negative curvature is found: among its minors
   * of order one and two, or by conjugate gradients, which must meet one to converge on an
   * indefinite Q.
   */
  public static void require(Matrix q) {
    Require.that(q.rows() == q.columns(), "Q must be square, not %s x %s", q.rows(), q.columns());
    double[] roots = new double[q.rows()];
    Arrays.setAll(roots, j -> Math.sqrt(q.get(j, j)));
    q.forEachNonzero(
        (i, j, value) -> {
          if (Math.abs(q.get(j, i) - value) > ROUNDING * Math.abs(value)) {
            throw new InvalidInputException("Q is not symmetric at (" + i + ", " + j + ")");
          }
          if (!(Math.abs(value) <= (1 + SHIFT) * roots[i] * roots[j])) {
            throw new InvalidInputException("Q is not convex in variables " + i + " and " + j);
          }
        });
    Require.that(!bendsDown(q, roots), "Q is not convex: it has a direction of negative curvature");
  }

  /** Runs conjugate gradients on Q scaled to a unit diagonal, plus the shift. */
  private static boolean bendsDown(Matrix q, double[] roots) {
    int n = roots.length;
    double[] residual = new SplittableRandom(0).doubles(n, -1, 1).toArray();
    double[] direction = residual.clone();
    double[] scaled = new double[n];
    double size = dot(residual, residual);
    for (int step = 0; step < Math.min(MOST_STEPS, 2 * n) && size > ROUNDING * ROUNDING; step++) {
      Arrays.setAll(scaled, j -> roots[j] > 0 ? direction[j] / roots[j] : 0);
      double[] image = q.times(scaled);
      Arrays.setAll(
          image, j -> roots[j] > 0 ? image[j] / roots[j] + SHIFT * direction[j] : direction[j]);
      double curvature = dot(direction, image);
      if (curvature < 0) {
        return true;
      }
      double length = size / curvature;
      Arrays.setAll(residual, j -> residual[j] - length * image[j]);
      double ratio = dot(residual, residual) / size;
      size *= ratio;
      Arrays.setAll(direction, j -> residual[j] + ratio * direction[j]);
    }
    return false;
  }

  private static double dot(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(j -> a[j] * b[j]).sum();
  }
}
