package io.smartcd.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Arrays;

/**
 * Reads decimals. Most are m / 10^k in which both m and 10^k are doubles, so that one division
 * rounds correctly and gives the bits of {@link Double#parseDouble}.
 */
public final class Decimals {
  // More digits could overflow the long that collects them.
  private static final int MOST_DIGITS = 18;
  private static final long LARGEST_MANTISSA = 1L << 53;
  private static final double[] POWERS_OF_TEN = {
    1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17,
    1e18
  };

  private Decimals() {}

  /** Returns whether so many digits, collected in a mantissa without a sign, are such a decimal. */
  static boolean isExact(long mantissa, int digits) {
    return digits > 0 && digits <= MOST_DIGITS && mantissa <= LARGEST_MANTISSA;
  }

  /**
   * Returns text such as {@code -1.25e3} as a number, or NaN if it is anything else.
   *
   * @param mark the decimal mark, or 0 if there may be none
   */
  public static double parse(byte[] text, int from, int to, int mark) {
    boolean negative = from < to && text[from] == '-';
    int first = negative || (from < to && text[from] == '+') ? from + 1 : from;
    int point = -1;
    long mantissa = 0;
    int at = first;
    for (; at < to; at++) {
      char digit = (char) (text[at] - '0');
      if (digit < 10) {
        mantissa = 10 * mantissa + digit;
      } else if (text[at] == mark && point < 0) {
        point = at;
      } else {
        break;
      }
    }
    int digits = at - first - (point < 0 ? 0 : 1);
    if (at == to && isExact(mantissa, digits)) {
      double size = value(mantissa, point < 0 ? 0 : to - point - 1);
      return negative ? -size : size;
    }
    return digits > 0 && isExponentOrEnd(text, at, to)
        ? longForm(text, from, to, point)
        : Double.NaN;
  }

  private static boolean isExponentOrEnd(byte[] text, int from, int to) {
    if (from == to) {
      return true;
    }
    int first =
        from + 1 < to && (text[from + 1] == '-' || text[from + 1] == '+') ? from + 2 : from + 1;
    int at = first;
    while (at < to && text[at] >= '0' && text[at] <= '9') {
      at++;
    }
    return (text[from] | ' ') == 'e' && at == to && at > first;
  }

  private static double longForm(byte[] text, int from, int to, int point) {
    if (point >= 0 && text[point] != '.') {
      byte[] copy = Arrays.copyOfRange(text, from, to);
      copy[point - from] = '.';
      return JavaDoubleParser.parseDouble(copy);
    }
    return JavaDoubleParser.parseDouble(text, from, to - from);
  }

  static double value(long mantissa, int decimals) {
    return mantissa / POWERS_OF_TEN[decimals];
  }
}
