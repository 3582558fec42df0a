package io.smartcd.io.internal.text;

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

  /** Returns text such as {@code -1.25} as a number, or NaN if it is not such a decimal. */
  static double parse(String text) {
    boolean negative = text.startsWith("-");
    int first = negative ? 1 : 0;
    int point = -1;
    long mantissa = 0;
    for (int at = first; at < text.length(); at++) {
      char next = text.charAt(at);
      if (next >= '0' && next <= '9') {
        mantissa = 10 * mantissa + (next - '0');
      } else if (next == '.' && point < 0) {
        point = at;
      } else {
        return Double.NaN;
      }
    }
    if (!isExact(mantissa, text.length() - first - (point < 0 ? 0 : 1))) {
      return Double.NaN;
    }
    double size = value(mantissa, point < 0 ? 0 : text.length() - point - 1);
    return negative ? -size : size;
  }

  static double value(long mantissa, int decimals) {
    return mantissa / POWERS_OF_TEN[decimals];
  }
}
