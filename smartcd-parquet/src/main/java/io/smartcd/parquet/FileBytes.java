package io.smartcd.parquet;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** A whole file in memory, because its index is at its end. Blocks let it exceed 2 GiB. */
final class FileBytes {
  // Under half of G1's smallest region, so that no block takes a region to itself.
  private static final int BLOCK = 1 << 16;

  private final List<byte[]> blocks = new ArrayList<>();
  private long length;

  FileBytes(InputStream in) throws IOException {
    for (int count = BLOCK; count == BLOCK; length += count) {
      Refusals.requireRoom((double) length, 2, "the file has over " + (length >> 20) + " MB");
      byte[] block = new byte[BLOCK];
      count = in.readNBytes(block, 0, BLOCK);
      blocks.add(block);
    }
  }

  long length() {
    return length;
  }

  /** Returns a stream of so many bytes from a position. */
  Range range(long from, long count) {
    if (from < 0 || count < 0 || count > length - from) {
      throw Refusals.damaged("it refers to bytes beyond its end");
    }
    return new Range(from, from + count);
  }

  /** A stretch of the file. */
  final class Range extends InputStream {
    private final long end;
    private long position;

    private Range(long position, long end) {
      this.position = position;
      this.end = end;
    }

    /** Returns exactly the next so many bytes. */
    byte[] take(int count) throws IOException {
      if (count < 0 || count > end - position) {
        throw Refusals.damaged("a page runs beyond its column");
      }
      byte[] bytes = new byte[count];
      readNBytes(bytes, 0, count);
      return bytes;
    }

    @Override
    public int read() {
      return position == end ? -1 : block()[(int) (position++ % BLOCK)] & 0xff;
    }

    @Override
    public int read(byte[] into, int offset, int most) {
      if (position == end) {
        return most == 0 ? 0 : -1;
      }
      int at = (int) (position % BLOCK);
      int count = (int) Math.min(Math.min(most, BLOCK - at), end - position);
      System.arraycopy(block(), at, into, offset, count);
      position += count;
      return count;
    }

    private byte[] block() {
      return blocks.get((int) (position / BLOCK));
    }
  }
}
