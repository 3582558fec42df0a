package io.smartcd.io.internal.partition;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;

/**
 * One partition's lines of a text: its head, then every so many blocks of the rest. Each partition
 * so sees the same header, and gets rows from all over a file that may be sorted.
 */
public final class Stripes extends InputStream {
  private static final int BUFFER = 1 << 16;

  /** Which blocks are wanted. A line belongs to the block in which it starts. */
  public record Plan(long headLines, long blockBytes, int partition, int partitions)
      implements Serializable {
    /** Returns the plan of the head alone. */
    public Plan head() {
      return new Plan(headLines, blockBytes, 0, 0);
    }
  }

  private final Plan plan;
  // The blocks that were entered, by the first of this stream's lines in each.
  private final TreeMap<Long, Long> blocks = new TreeMap<>();
  private final byte[] buffer = new byte[BUFFER];
  private InputStream text = InputStream.nullInputStream();
  private int next;
  private int end;
  private long position;
  private long headBytes = -1;
  private boolean inLine;
  private long ownLines;
  private long lastBlock = -1;

  /** It has no lines until it is given a text, which may fail to open. */
  Stripes(Plan plan) {
    this.plan = plan;
  }

  Stripes of(InputStream whole) {
    text = whole;
    return this;
  }

  /** Returns the place in the whole text of a line that this stream has given. */
  long place(long line) {
    Map.Entry<Long, Long> block = blocks.floorEntry(line);
    return block == null
        ? line
        : LinePlaces.of(plan.headLines(), block.getValue(), line - block.getKey());
  }

  /** Returns how many lines it has given of each block. */
  LinePlaces places() {
    TreeMap<Long, Long> lengths = new TreeMap<>();
    long after = ownLines + 1;
    for (Map.Entry<Long, Long> block : blocks.descendingMap().entrySet()) {
      lengths.put(block.getValue(), after - block.getKey());
      after = block.getKey();
    }
    return new LinePlaces(plan.headLines(), lengths);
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
      at++;
    }
    System.arraycopy(buffer, from, out, offset, at - from);
    advance(at - from);
    inLine = at == limit;
    if (inLine) {
      return at - from;
    }
    passLineEnd();
    ownLines++;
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
        if (block != lastBlock) {
          blocks.put(ownLines + 1, block);
          lastBlock = block;
        }
        return;
      }

      // The line that holds the byte before our block starts in another.
      skipBytes(headBytes + (block + ahead) * plan.blockBytes() - 1 - position);
      while (fill() && buffer[next] != '\n' && buffer[next] != '\r') {
        advance(1);
      }
      passLineEnd();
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
