package io.smartcd.io.internal.text;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.file.Encodings;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** Lines of bounded length, with each byte as one character so that columns can be counted. */
public final class TextLines {
  private static final int LONGEST_LINE = 16 << 20;
  private static final int MOST_BLANK_LINES = 1 << 20;

  private final InputStream in;
  private final String name;
  private final byte[] buffer = new byte[1 << 16];
  private final ByteArrayOutputStream current = new ByteArrayOutputStream();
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
    for (int blanks = 0; blanks < MOST_BLANK_LINES; blanks++) {
      String text = nextAny();
      if (text == null || !text.trim().isEmpty()) {
        return text;
      }
    }
    throw invalid("over " + MOST_BLANK_LINES + " blank lines in a row");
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

  public static boolean isAscii(String raw) {
    for (int at = 0; at < raw.length(); at++) {
      if (raw.charAt(at) >= 0x80) {
        return false;
      }
    }
    return true;
  }

  private @Nullable String nextAny() throws IOException {
    current.reset();
    line++;
    while (fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') {
        if (buffer[position++] == 0) {
          throw invalid("it holds a zero byte, so this is not a text file");
        }
      }
      current.write(buffer, start, position - start);
      if (current.size() > LONGEST_LINE) {
        throw invalid("the line runs on for over " + (LONGEST_LINE >> 20) + " MiB");
      }
      if (position < limit) {
        afterReturn = buffer[position++] == '\r';
        return current.toString(StandardCharsets.ISO_8859_1);
      }
    }
    return current.size() == 0 ? null : current.toString(StandardCharsets.ISO_8859_1);
  }

  private boolean fill() throws IOException {
    if (position == limit) {
      position = 0;
      limit = in.readNBytes(buffer, 0, buffer.length);
    }
    return position < limit;
  }
}
