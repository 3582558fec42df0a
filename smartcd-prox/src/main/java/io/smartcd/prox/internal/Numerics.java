package io.smartcd.prox.internal;

/** Arithmetic that several operators share. */
public final class Numerics {
  /** The relative slack with which a set of vectors accepts the rounding of its own projection. */
  public static final double SLACK = 1e-12;

  private Numerics() {}

  /** Returns the point of [lower, upper] nearest to x. */
  public static double clamp(double x, double lower, double upper) {
    // Comparisons compile to less than Math.min and Math.max, which must order NaN and -0.
    return x < lower ? lower : x > upper ? upper : x;
  }

  /** Returns 0 if the condition holds, else infinity. */
  public static double indicator(boolean inside) {
    return inside ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Returns whether size ≤ limit, but for rounding. */
  public static boolean within(double size, double limit) {
    return size <= limit + SLACK * Math.abs(limit);
  }

  /** Returns the largest t in [0, 1] with t size ≤ limit. */
  public static double shrinkTo(double size, double limit) {
    return size <= limit ? 1 : limit / size;
  }

  /** Returns x log x, with its limit 0 at 0. */
  public static double xLogX(double x) {
    return x == 0 ? 0 : x * Math.log(x);
  }

  /** Writes factor × x to {@code out}. */
  public static void scale(double factor, double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      // Adding 0 turns -0 into 0.
      out[i] = factor * x[i] + 0.0;
    }
  }

  /** Returns x moved towards 0 by an amount, and no further. */
  public static double softThreshold(double x, double amount) {
    return x - clamp(x, -amount, amount);
  }

  /** Returns x² / (2 w), the conjugate of w x² / 2, for w = 0 too. */
  public static double halfSquareOver(double x, double w) {
    return x == 0 ? 0 : x * (x / (2 * w));
  }

  /** Returns max x_i. */
  public static double max(double[] x) {
    double max = Double.NEGATIVE_INFINITY;
    for (double entry : x) {
      max = Math.max(max, entry);
    }
    return max;
  }

  /** Returns factor × x, which is 0 for a factor of 0 even if x is infinite. */
  public static double times(double factor, double x) {
    return factor == 0 ? 0 : factor * x;
  }

  /** Returns e^x − 1 − x, to full relative precision. */
  public static double expRemainder(double x) {
    if (Math.abs(x) > 0.1) {
      return x == Double.POSITIVE_INFINITY ? x : Math.expm1(x) - x;
    }
    // Taylor's series by Horner's rule. The first term left out is below 1e-16 of the sum.
    double sum = 1;
    for (int k = 11; k > 2; k--) {
      sum = 1 + sum * (x / k);
    }
    return sum * x * x / 2;
  }

  /** Returns (1 + u) log(1 + u) − u, the conjugate of {@link #expRemainder}. */
  public static double expRemainderConjugate(double u) {
    if (u <= -1 || u == Double.POSITIVE_INFINITY) {
      return u == -1 ? 1 : Double.POSITIVE_INFINITY;
    }
    double x = Math.log1p(u);
    return u * x - expRemainder(x);
  }

  /** Returns s log(s / w) − s, the conjugate of w e^x. */
  public static double expConjugate(double s, double w) {
    return s <= 0 || w == 0 ? indicator(s == 0) : s * (Math.log(s) - Math.log(w) - 1);
  }
}
