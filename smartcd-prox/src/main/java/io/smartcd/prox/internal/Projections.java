package io.smartcd.prox.internal;

import io.smartcd.api.internal.linalg.Vectors;

/** Projections onto the simplex and the l1 ball, with no sorting and no allocation. */
public final class Projections {
  private Projections() {}

  /**
   * Returns the θ with Σ max(0, v_i − θ) = total, for v = x or |x|. Michelot's iteration raises θ
   * to the mean excess of the entries above it, until none drops out.
   */
  public static double level(double[] x, boolean absolute, double total) {
    double level = Double.NEGATIVE_INFINITY;
    int before = Integer.MAX_VALUE;
    while (true) {
      double sum = 0;
      int count = 0;
      for (double entry : x) {
        double v = absolute ? Math.abs(entry) : entry;
        if (v > level) {
          sum += v;
          count++;
        }
      }
      if (count == 0 || count >= before) {
        return level;
      }
      before = count;
      level = (sum - total) / count;
    }
  }

  /** Writes the nearest point with entries of at least 0 that sum to the total. */
  public static void ontoSimplex(double[] x, double total, double[] out) {
    // Measured from the largest entry, a distant x loses no digits of the total.
    double top = Numerics.max(x);
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] - top;
    }
    double level = level(out, false, total);
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.max(0, out[i] - level);
    }
    double sum = Vectors.sum(out);
    Numerics.scale(sum == 0 ? 1 : total / sum, out, out);
  }

  /** Writes the nearest point whose l1 norm is within the radius; {@code out} is another array. */
  public static void ontoL1Ball(double[] x, double radius, double[] out) {
    if (Vectors.l1Norm(x) <= radius) {
      System.arraycopy(x, 0, out, 0, x.length);
      return;
    }
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.abs(x[i]);
    }
    ontoSimplex(out, radius, out);
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.copySign(out[i], x[i]) + 0.0;
    }
  }

  /** Returns whether x ≥ 0 sums to the total, but for rounding. */
  public static boolean isOnSimplex(double[] x, double total) {
    return Math.abs(Vectors.sum(x) - total) <= Numerics.SLACK * total
        && Numerics.within(Vectors.l1Norm(x), total);
  }
}
