package io.smartcd.io.internal.text;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.file.Encodings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Lines of bounded length, with each byte as one character so that columns can be counted. */
public final class TextLines {
  private static final int LONGEST_LINE = 16 << 20;
  private static final int MOST_BLANK_LINES = 1 << 20;

  private final InputStream in;
  private final String name;
  private final byte[] buffer = new byte[1 << 16];
  private byte[] current = new byte[1 << 10];
  private int length;
  private int position;
  private int limit;
  private boolean afterReturn;
  private long line;

  /** Reads a stream that messages call {@code name}. */
  public TextLines(InputStream in, String name) {
    this.in = in;
    this.name = name;
  }

  /** Returns the next line that is not blank, without its end, or null if there is none. */
  public @Nullable String next() throws IOException {
    return advance() ? text() : null;
  }

  /** Moves to the next line that is not blank; returns false if there is none. */
  public boolean advance() throws IOException {
    for (int blanks = 0; blanks < MOST_BLANK_LINES; blanks++) {
      length = 0;
      if (!appendLine()) {
        return false;
      }
      for (int at = 0; at < length; at++) {
        if ((current[at] & 0xff) > ' ') {
          return true;
        }
      }
    }
    throw invalid("over " + MOST_BLANK_LINES + " blank lines in a row");
  }

  /** Joins the next line to this one with a line feed; returns false if there is none. */
  public boolean extend() throws IOException {
    makeRoom(1);
    current[length++] = '\n';
    return appendLine();
  }

  /** Returns the array that starts with the current line, and that the caller may change. */
  public byte[] bytes() {
    return current;
  }

  public int length() {
    return length;
  }

  public String text() {
    return new String(current, 0, length, StandardCharsets.ISO_8859_1);
  }

  /** Returns the number of the last line read, from 1. */
  public long line() {
    return line;
  }

  public String name() {
    return name;
  }

  public InvalidInputException invalid(String cause) {
    return invalid(line, cause);
  }

  public InvalidInputException invalid(long at, String cause) {
    return new InvalidInputException(name + ": line " + at + ": " + cause);
  }

  /** Returns the real text of part of a line. */
  public static String decoded(String raw) {
    return isAscii(raw)
        ? raw
        : Encodings.word(raw.getBytes(StandardCharsets.ISO_8859_1), 0, raw.length());
  }

  private static boolean isAscii(String raw) {
    for (int at = 0; at < raw.length(); at++) {
      if (raw.charAt(at) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private boolean appendLine() throws IOException {
    int before = length;
    line++;
    while (fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int end = endOfLine();
      makeRoom(end - position);
      System.arraycopy(buffer, position, current, length, end - position);
      length += end - position;
      position = end;
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return true;
      }
    }
    return length > before;
  }

  private int endOfLine() {
    for (int at = position; at < limit; at++) {
      int next = buffer[at] & 0xff;
      if (next <= '\r' && (next == '\n' || next == '\r' || next == 0)) {
        if (next == 0) {
          throw invalid("it holds a zero byte, so this is not a text file");
        }
        return at;
      }
    }
    return limit;
  }

  private void makeRoom(int more) {
    if (length + more > LONGEST_LINE) {
      throw invalid("the line runs on for over " + (LONGEST_LINE >> 20) + " MiB");
    }
    if (length + more > current.length) {
      current = Arrays.copyOf(current, 2 * (length + more));
    }
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit;
  }
}
