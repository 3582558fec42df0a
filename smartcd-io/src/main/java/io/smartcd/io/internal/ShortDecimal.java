package io.smartcd.io.internal;

/**
 * A decimal m / 10^k in which both m and 10^k are doubles. One division then rounds it correctly,
 * and so gives the bits of {@link Double#parseDouble}.
 */
final class ShortDecimal {
  // More digits could overflow the long that collects them.
  private static final int MOST_DIGITS = 18;
  private static final long LARGEST_MANTISSA = 1L << 53;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18
  };

  private ShortDecimal() {}

  /** Returns whether so many digits, collected in a mantissa without a sign, are such a decimal. */
  static boolean isExact(long mantissa, int digits) {
    return digits > 0 && digits <= MOST_DIGITS && mantissa <= LARGEST_MANTISSA;
  }

  static double value(long mantissa, int decimals) {
    return mantissa / POWERS_OF_TEN[decimals];
  }
}
