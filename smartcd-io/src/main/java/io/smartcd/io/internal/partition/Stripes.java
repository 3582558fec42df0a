package io.smartcd.io.internal.partition;

import io.smartcd.io.internal.file.Source;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Function;

/**
 * One partition's lines of a text: its head, then every so many blocks of the rest. Each partition
 * so sees the same header, and gets rows from all over a file that may be sorted.
 */
public final class Stripes extends InputStream {
  private static final int BUFFER = 1 << 16;

  /** Which blocks are wanted. A line belongs to the block in which it starts. */
  public record Plan(int headLines, long blockBytes, int partition, int partitions) {}

  private final InputStream text;
  private final Plan plan;
  private final boolean counting;
  private final byte[] buffer = new byte[BUFFER];
  private int next;
  private int end;
  private long position;
  private long headBytes = -1;
  private boolean inLine;
  private long ownLines;
  private long otherLines;
  private long quotes;
  private boolean splitsQuotes;

  /** If counting, it reads the other partitions' lines instead of skipping them. */
  Stripes(InputStream text, Plan plan, boolean counting) {
    this.text = text;
    this.plan = plan;
    this.counting = counting;
  }

  /** Parses a plan's lines of a stream, which may be compressed, and closes it. */
  public static <T> T parse(
      InputStream stream, String name, Plan plan, Function<Stripes, T> parser) {
    return Source.of(stream, name).readText(text -> parser.apply(new Stripes(text, plan, false)));
  }

  /** Returns the number in the whole stream of one of a plan's lines, and closes it. */
  public static long lineInFile(InputStream stream, String name, Plan plan, long line) {
    return Source.of(stream, name).readText(text -> new Stripes(text, plan, true).lineInText(line));
  }

  /** Returns the number in the whole text of one of this stream's lines. It must be counting. */
  long lineInText(long line) throws IOException {
    byte[] ignored = new byte[BUFFER];
    while (ownLines < line && read(ignored, 0, BUFFER) >= 0) {
      // Reading counts the lines.
    }
    return line + otherLines;
  }

  /** Returns whether a line that may have lost its neighbours has an unpaired quote. */
  public boolean splitsQuotes() {
    return splitsQuotes;
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  /** Returns at most the rest of one line. */
  @Override
  public int read(byte[] out, int offset, int length) throws IOException {
    if (!inLine) {
      moveToOwnLine();
    }
    if (!fill() || (headBytes >= 0 && plan.partitions() == 0)) {
      return -1;
    }
    int from = next;
    int limit = Math.min(end, from + length);
    int at = from;
    while (at < limit && buffer[at] != '\n' && buffer[at] != '\r') {
      quotes += buffer[at++] == '"' ? 1 : 0;
    }
    System.arraycopy(buffer, from, out, offset, at - from);
    advance(at - from);
    inLine = at == limit;
    if (inLine) {
      return at - from;
    }
    passLineEnd();
    ownLines++;
    splitsQuotes |= quotes % 2 != 0 && headBytes >= 0 && plan.partitions() > 1;
    quotes = 0;
    out[offset + at - from] = '\n';
    return at - from + 1;
  }

  private void moveToOwnLine() throws IOException {
    if (headBytes < 0 && ownLines < plan.headLines()) {
      return;
    }
    headBytes = headBytes < 0 ? position : headBytes;
    while (plan.partitions() > 0 && fill()) {
      long block = (position - headBytes) / plan.blockBytes();
      int ahead = Math.floorMod(plan.partition() - block, plan.partitions());
      if (ahead == 0) {
        return;
      }

      // The line that holds the byte before our block starts in another.
      if (!counting) {
        skipBytes(headBytes + (block + ahead) * plan.blockBytes() - 1 - position);
      }
      while (fill() && buffer[next] != '\n' && buffer[next] != '\r') {
        advance(1);
      }
      passLineEnd();
      otherLines++;
    }
  }

  /** Passes a line feed, a carriage return, or the two together. */
  private void passLineEnd() throws IOException {
    if (fill()) {
      boolean carriageReturn = buffer[next] == '\r';
      advance(1);
      if (carriageReturn && fill() && buffer[next] == '\n') {
        advance(1);
      }
    }
  }

  private void skipBytes(long count) throws IOException {
    long left = count;
    while (left > 0 && fill()) {
      int buffered = (int) Math.min(left, end - next);
      advance(buffered);
      long skipped = left > buffered ? text.skip(left - buffered) : 0;
      position += skipped;
      left -= buffered + skipped;
    }
  }

  private void advance(int count) {
    next += count;
    position += count;
  }

  private boolean fill() throws IOException {
    if (next == end) {
      next = 0;
      end = text.readNBytes(buffer, 0, BUFFER);
    }
    return next < end;
  }
}
