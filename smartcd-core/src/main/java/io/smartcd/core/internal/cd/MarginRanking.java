package io.smartcd.core.internal.cd;

/**
 * Ranks distances from a kink to a factor of 2, by their binary exponents, and so without sorting.
 */
public final class MarginRanking {
  private static final int MANTISSA_BITS = 52;

  private final int[] counts = new int[1 << (Long.SIZE - 1 - MANTISSA_BITS)];

  /** Counts a distance and returns its rank, which is 0 unless it is positive. */
  public int add(double distance) {
    int rank = distance > 0 ? (int) (Double.doubleToRawLongBits(distance) >>> MANTISSA_BITS) : 0;
    counts[rank]++;
    return rank;
  }

  /** Returns how many have the rank 0. */
  public int zeros() {
    return counts[0];
  }

  /** Returns the least rank that keeps this many. */
  public int rankKeeping(long wanted) {
    int rank = 0;
    for (long kept = counts[0]; kept < wanted && rank < counts.length - 1; kept += counts[rank]) {
      rank++;
    }
    return rank;
  }

  /** Returns a distance above all those of a rank. */
  static double limitOf(int rank) {
    return Math.scalb(1.0, Math.min(Double.MAX_EXPONENT, rank + Double.MIN_EXPONENT));
  }
}
