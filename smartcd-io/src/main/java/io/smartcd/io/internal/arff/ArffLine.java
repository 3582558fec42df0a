package io.smartcd.io.internal.arff;

import io.smartcd.api.InvalidInputException;
import java.util.HexFormat;

/** The values of one line, which commas or blanks separate, up to a comment. */
final class ArffLine {
  private static final int LONGEST_QUOTE = 40;

  private final String text;
  private final long number;
  private int at;
  private boolean quoted;

  ArffLine(String text, long number) {
    this.text = text;
    this.number = number;
  }

  long number() {
    return number;
  }

  /** Returns whether only blanks and a comment are left. */
  boolean isAtEnd() {
    while (at < text.length() && text.charAt(at) <= ' ') {
      at++;
    }
    return at == text.length() || text.charAt(at) == '%';
  }

  boolean isAt(char mark) {
    return !isAtEnd() && text.charAt(at) == mark;
  }

  /** Passes a mark if it comes next, and returns whether it did. */
  boolean take(char mark) {
    boolean found = isAt(mark);
    if (found) {
      at++;
    }
    return found;
  }

  /** Returns the next value without its quotes; {@code what} names it if it is absent. */
  String value(String what) {
    if (isAtEnd() || endsValue(text.charAt(at))) {
      throw invalid(what + " is absent at character " + (at + 1));
    }
    quoted = text.charAt(at) == '\'' || text.charAt(at) == '"';
    if (quoted) {
      return unquote();
    }
    int start = at;
    while (at < text.length() && !endsValue(text.charAt(at))) {
      at++;
    }
    return text.substring(start, at);
  }

  /** Returns whether the last value was in quotes. */
  boolean wasQuoted() {
    return quoted;
  }

  void requireEnd() {
    if (!isAtEnd()) {
      throw invalid(shown(text.substring(at)) + " is unexpected; a name with blanks needs quotes");
    }
  }

  InvalidInputException invalid(String cause) {
    return new InvalidInputException("line " + number + ": " + cause);
  }

  /** Returns a value in quotes and shortened, for a message. */
  static String shown(String value) {
    boolean cut = value.length() > LONGEST_QUOTE;
    return "'" + (cut ? value.substring(0, LONGEST_QUOTE) + "..." : value) + "'";
  }

  private String unquote() {
    char quote = text.charAt(at++);
    StringBuilder value = new StringBuilder();
    while (at < text.length()) {
      char next = text.charAt(at++);
      if (next == quote) {
        return value.toString();
      }
      if (next == '\\' && at < text.length()) {
        unescape(value);
      } else {
        value.append(next);
      }
    }
    throw invalid("a quote is not closed");
  }

  private void unescape(StringBuilder value) {
    char code = text.charAt(at++);
    if (code == 'u' && digitsFollow(4, 16)) {
      value.append((char) HexFormat.fromHexDigits(text, at, at + 4));
      at += 4;
    } else if (code >= '0' && code <= '3' && digitsFollow(2, 8)) {
      value.append((char) Integer.parseInt(text, at - 1, at + 2, 8));
      at += 2;
    } else {
      switch (code) {
        case 'n' -> value.append('\n');
        case 'r' -> value.append('\r');
        case 't' -> value.append('\t');
        case '\\', '\'', '"', '%' -> value.append(code);
        default -> value.append('\\').append(code);
      }
    }
  }

  private boolean digitsFollow(int count, int radix) {
    return at + count <= text.length()
        && text.substring(at, at + count)
            .chars()
            .allMatch(c -> c < 0x80 && Character.digit(c, radix) >= 0);
  }

  private static boolean endsValue(char next) {
    return next <= ' ' || next == ',' || next == '{' || next == '}';
  }
}
