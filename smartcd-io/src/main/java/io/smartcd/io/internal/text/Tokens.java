package io.smartcd.io.internal.text;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.file.Encodings;
import io.smartcd.io.internal.rows.RowBuffer;
import java.io.IOException;
import java.io.InputStream;
import java.util.Locale;

/**
 * Splits text into lines of blank-separated tokens, with a comment from a token that starts with #.
 * It holds one buffer and never a whole line, so a line may be of any length.
 */
public final class Tokens {
  private static final int LONGEST_TOKEN = 4096;
  private static final long LONGEST_SKIP = 16L << 20;
  private static final int LONGEST_QUOTE = 40;
  private static final int END = -1;
  private static final int MOST_DIGITS = 15;
  private static final int BUFFER = 1 << 16;

  private final InputStream in;
  private final String name;
  // A zero byte follows the text, for PlainFields.
  private final byte[] buffer;
  private int position;
  private int limit;
  private boolean exhausted;
  private int start;
  private boolean started;
  private long line;
  private long skipped;

  /** Reads a stream that messages call {@code name}. */
  public Tokens(InputStream in, String name) {
    this(in, name, 0, 0);
  }

  /** Reads the rest of a text, after so many lines that ended in so many skipped bytes. */
  public Tokens(InputStream in, String name, long lines, long skipped) {
    this.in = in;
    this.name = name;
    this.skipped = skipped;
    line = lines;
    buffer = new byte[BUFFER + 1];
  }

  /** Reads a block in place. */
  public Tokens(LineBlocks.Block block, String name) {
    this.name = name;
    in = InputStream.nullInputStream();
    buffer = block.bytes();
    limit = block.length();
    buffer[limit] = 0;
    exhausted = true;
  }

  /** Moves to the next line, once this one's tokens are used up; returns false at the end. */
  public boolean nextLine() throws IOException {
    if (started && peek() != END) {
      boolean carriageReturn = peek() == '\r';
      skip();
      if (carriageReturn && peek() == '\n') {
        skip();
      }
    }
    started = true;
    line++;
    return peek() != END;
  }

  /** Moves to the line's next token; returns false if it has no more. */
  public boolean nextToken() throws IOException {
    return nextToken('#');
  }

  /** Does the same where a comment may also start with this character. */
  public boolean nextToken(char comment) throws IOException {
    int next = peek();
    while (next == ' ' || next == '\t' || next == '\f' || next == '\032') {
      skip();
      next = peek();
    }
    if (next == '#' || next == comment || endsLine(next)) {
      skipRestOfLine();
      return false;
    }
    scanToken();
    return true;
  }

  /** Adds the {@link PlainFields} that follow the token to a row, then moves to the next token. */
  public boolean nextTokenAfterPlainFields(RowBuffer row) throws IOException {
    position = PlainFields.scan(buffer, position, row);
    return nextToken();
  }

  /** Returns how many bytes have been passed over since the last token. */
  public long skipped() {
    return skipped;
  }

  private void skipRestOfLine() throws IOException {
    while (!endsLine(peek())) {
      skip();
    }
  }

  public int length() {
    return position - start;
  }

  /** Returns where a character first stands in the token, or −1. */
  public int indexOf(char character) {
    for (int at = start; at < position; at++) {
      if (buffer[at] == character) {
        return at - start;
      }
    }
    return -1;
  }

  /** Returns the token's first bytes as a whole number without a sign, or −1 if they are not. */
  public long digits(int count) {
    long value = 0;
    for (int at = start; at < start + count; at++) {
      if (!isDigit(buffer[at]) || count > MOST_DIGITS) {
        return -1;
      }
      value = 10 * value + (buffer[at] - '0');
    }
    return count == 0 ? -1 : value;
  }

  /** Returns the token from an offset on as a decimal number, or NaN if it is not one. */
  public double number(int offset) {
    int from = start + offset;
    int length = position - from;
    byte last = buffer[position - 1];
    if (length == 1 && isDigit(last)) {
      return last - '0';
    }
    // Java's syntax also has 1f, NaN and 0x1p3, none of which is a number in a data file.
    if (length == 0 || !(isDigit(last) || last == '.') || isHexadecimal(from, length)) {
      return Double.NaN;
    }
    try {
      return JavaDoubleParser.parseDouble(buffer, from, length);
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }

  public String text() {
    return Encodings.word(buffer, start, position);
  }

  /** Returns the token in quotes, shortened and with invisible characters spelt out. */
  public String quoted() {
    String text = Encodings.decode(buffer, start, position);
    StringBuilder shown = new StringBuilder("'");
    text.codePoints()
        .limit(LONGEST_QUOTE)
        .forEach(
            c ->
                shown.append(
                    c < 0x7f || Character.isLetter(c)
                        ? Character.toString(c)
                        : String.format(Locale.ROOT, "<U+%04X>", c)));
    return shown + (text.length() > LONGEST_QUOTE ? "...'" : "'");
  }

  /** Returns the number of the current line, from 1. */
  public long line() {
    return line;
  }

  /** Returns an exception that gives the file and the current line, then the cause. */
  public InvalidInputException invalid(String cause) {
    return new InvalidInputException(name + ": line " + line + ": " + cause);
  }

  /** Returns an exception that gives the file, then the cause. */
  public InvalidInputException invalidFile(String cause) {
    return new InvalidInputException(name + ": " + cause);
  }

  private void scanToken() throws IOException {
    if (limit - position <= LONGEST_TOKEN) {
      refill();
    }
    start = position;
    skipped = 0;
    int end = Math.min(limit, start + LONGEST_TOKEN + 1);
    int at = start;
    while (at < end && (buffer[at] & 0xff) > ' ' && !startsComment(at)) {
      at++;
    }
    position = at;
    if (at == start) {
      throw invalid("it holds the control byte " + buffer[at] + ", so this is not a text file");
    }
    if (length() > LONGEST_TOKEN) {
      throw invalid(quoted() + " runs on for over " + LONGEST_TOKEN + " bytes without a blank");
    }
  }

  /** A comment may touch a value, as in {@code 3:1#note}, while {@code C#} is a label. */
  private boolean startsComment(int at) {
    if (buffer[at] != '#') {
      return false;
    }
    int before = start;
    while (before < at && buffer[before] != ':') {
      before++;
    }
    return before < at;
  }

  private boolean isHexadecimal(int from, int length) {
    return length > 3 && ((buffer[from + 1] | ' ') == 'x' || (buffer[from + 2] | ' ') == 'x');
  }

  private void skip() {
    position++;
    skipped++;
    if (skipped > LONGEST_SKIP) {
      throw invalid("over " + (LONGEST_SKIP >> 20) + " MiB of blanks and comments in a row");
    }
  }

  private int peek() throws IOException {
    if (position == limit) {
      refill();
    }
    return position == limit ? END : buffer[position] & 0xff;
  }

  private void refill() throws IOException {
    if (!exhausted) {
      System.arraycopy(buffer, position, buffer, 0, limit - position);
      limit -= position;
      position = 0;
      limit += in.readNBytes(buffer, limit, BUFFER - limit);
      exhausted = limit < BUFFER;
      buffer[limit] = 0;
    }
  }

  private static boolean endsLine(int next) {
    return next == '\n' || next == '\r' || next == END;
  }

  private static boolean isDigit(byte b) {
    return b >= '0' && b <= '9';
  }
}
