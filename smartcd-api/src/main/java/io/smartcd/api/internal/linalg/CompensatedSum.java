package io.smartcd.api.internal.linalg;

/** A sum in twice the working precision, by the error-free transformations of Knuth and Dekker. */
public final class CompensatedSum {
  private static final double SPLITTER = 0x1p27 + 1;

  private double high;
  private double low;

  /** Starts from a first term. */
  public CompensatedSum(double first) {
    high = first;
  }

  /** Returns a + b − sum exactly, for their rounded sum. */
  public static double sumError(double a, double b, double sum) {
    double ofB = sum - a;
    return (a - (sum - ofB)) + (b - ofB);
  }

  /**
   * Returns a b − product exactly, for their rounded product. A fused multiply-add would do, but is
   * a thousand times slower on a processor without one.
   */
  public static double productError(double a, double b, double product) {
    double aHigh = leadingHalf(a);
    double bHigh = leadingHalf(b);
    double aLow = a - aHigh;
    double bLow = b - bHigh;
    return ((aHigh * bHigh - product) + aHigh * bLow + aLow * bHigh) + aLow * bLow;
  }

  /** Adds a term. */
  public void add(double term) {
    double sum = high + term;
    low += sumError(high, term, sum);
    high = sum;
  }

  /** Adds a b, and returns itself. */
  public CompensatedSum addProduct(double a, double b) {
    double product = a * b;
    add(product);
    low += productError(a, b, product);
    return this;
  }

  /** Adds a·b, and returns itself. */
  public CompensatedSum addProducts(double[] a, double[] b) {
    for (int i = 0; i < a.length; i++) {
      addProduct(a[i], b[i]);
    }
    return this;
  }

  /** Returns the nearest double. */
  public double value() {
    return Double.isFinite(low) ? high + low : high;
  }

  /** Returns what {@link #value} leaves out. */
  public double remainder() {
    return sumError(high, low, high + low);
  }

  private static double leadingHalf(double a) {
    double scaled = SPLITTER * a;
    return scaled - (scaled - a);
  }
}
