package io.smartcd.io.internal.text;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Cuts a stream into blocks that end where lines do. It is not safe for concurrent use. */
public final class LineBlocks {
  // A block and its parsed entries stay within a core's cache.
  private static final int USUAL_SIZE = 1 << 17;
  private static final int LARGEST_SIZE = 1 << 22;

  /** Text, with a spare byte after it. It is whole unless it ends inside a very long line. */
  @SuppressWarnings("ArrayRecordComponent") // The array is a buffer, never compared.
  public record Block(byte[] bytes, int length, boolean whole) {}

  private final InputStream in;
  private final Deque<byte[]> spareBuffers = new ArrayDeque<>();
  private byte[] carried = new byte[0];
  private boolean exhausted;
  private @Nullable IOException failure;

  public LineBlocks(InputStream in) {
    this.in = in;
  }

  /** Returns the next block, or null at the end. A failure is repeated by every later call. */
  public @Nullable Block next() throws IOException {
    if (failure != null) {
      throw failure;
    }
    try {
      return exhausted ? null : read();
    } catch (IOException e) {
      failure = e;
      throw e;
    }
  }

  /** Takes back a block that is no longer needed. */
  public void recycle(Block block) {
    spareBuffers.push(block.bytes());
  }

  /** Returns a stream of these blocks, then of all that have not been read. */
  public InputStream rest(List<Block> first) {
    return new Rest(new ArrayDeque<>(first));
  }

  private @Nullable Block read() throws IOException {
    byte[] bytes = spareBuffers.isEmpty() ? new byte[USUAL_SIZE + 1] : spareBuffers.pop();
    int filled = carried.length;
    // The cuts depend on the text alone, not on which buffer is at hand.
    for (int size = Math.max(USUAL_SIZE, 2 * Integer.highestOneBit(filled)); ; size *= 2) {
      if (bytes.length <= size) {
        bytes = Arrays.copyOf(bytes, size + 1);
      }
      System.arraycopy(carried, 0, bytes, 0, carried.length);
      filled += in.readNBytes(bytes, filled, size - filled);
      exhausted = filled < size;
      int end = exhausted ? filled : afterLastLine(bytes, filled);
      if (end > 0 || exhausted || size >= LARGEST_SIZE) {
        int length = end > 0 ? end : filled;
        carried = Arrays.copyOfRange(bytes, length, filled);
        return length == 0 ? null : new Block(bytes, length, end > 0);
      }
    }
  }

  private static int afterLastLine(byte[] bytes, int length) {
    // A final CR may be the first half of a CRLF.
    int end = bytes[length - 1] == '\r' ? length - 1 : length;
    while (end > 0 && bytes[end - 1] != '\n' && bytes[end - 1] != '\r') {
      end--;
    }
    return end;
  }

  private final class Rest extends InputStream {
    private final Deque<Block> waiting;
    private int position;

    Rest(Deque<Block> waiting) {
      this.waiting = waiting;
    }

    @Override
    public int read() throws IOException {
      byte[] one = new byte[1];
      return readNBytes(one, 0, 1) == 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      Objects.checkFromIndexSize(offset, length, buffer.length);
      if (waiting.isEmpty()) {
        Block next = next();
        if (next == null) {
          return -1;
        }
        waiting.add(next);
      }
      Block block = waiting.element();
      int count = Math.min(length, block.length() - position);
      System.arraycopy(block.bytes(), position, buffer, offset, count);
      position += count;
      if (position == block.length()) {
        recycle(waiting.remove());
        position = 0;
      }
      return count;
    }
  }
}
