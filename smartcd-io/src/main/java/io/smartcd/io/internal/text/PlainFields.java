package io.smartcd.io.internal.text;

import io.smartcd.io.internal.rows.RowBuffer;

/**
 * The fast path of LIBSVM text: one pass over fields such as {@code 12:-0.25}. It refuses nothing,
 * and stops before any field of another form, which the LIBSVM parser then reads or refuses.
 */
final class PlainFields {
  private static final int MOST_INDEX_DIGITS = 15;

  private PlainFields() {}

  /**
   * Adds the fields from a position on, each after one blank, and returns where they end. A zero
   * byte must follow the text, so that no loop needs to test for its end.
   */
  static int scan(byte[] text, int from, RowBuffer row) {
    int at = from;
    for (int end = field(text, at, row); end != at; end = field(text, at, row)) {
      at = end;
    }
    return at;
  }

  // A call for each field has the JIT compile this within the first few lines.
  private static int field(byte[] text, int blank, RowBuffer row) {
    if (text[blank] != ' ' && text[blank] != '\t') {
      return blank;
    }
    int at = blank + 1;
    long index = 0;
    for (char digit; (digit = (char) (text[at] - '0')) < 10; at++) {
      index = 10 * index + digit;
    }
    if (text[at] != ':' || at == blank + 1 || at > blank + 1 + MOST_INDEX_DIGITS) {
      return blank;
    }
    boolean negative = text[++at] == '-';
    at += negative ? 1 : 0;
    int first = at;
    long mantissa = 0;
    for (char digit; (digit = (char) (text[at] - '0')) < 10; at++) {
      mantissa = 10 * mantissa + digit;
    }
    int whole = at - first;
    int decimals = 0;
    if (text[at] == '.') {
      for (char digit; (digit = (char) (text[++at] - '0')) < 10; ) {
        mantissa = 10 * mantissa + digit;
      }
      decimals = at - first - whole - 1;
    }
    if (!endsField(text[at]) || !Decimals.isExact(mantissa, whole + decimals)) {
      return blank;
    }
    row.add(index, Decimals.value(negative ? -mantissa : mantissa, decimals));
    return at;
  }

  private static boolean endsField(byte next) {
    return next > 0 && next <= ' ';
  }
}
