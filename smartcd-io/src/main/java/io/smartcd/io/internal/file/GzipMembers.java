package io.smartcd.io.internal.file;

import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.jspecify.annotations.Nullable;

/** The contents of a gzip file's members, which tapes and block devices may pad with zeros. */
final class GzipMembers extends InputStream implements InputStreamStatistics {
  private static final int LONGEST_PADDING = 16 << 20;

  private final Position packed;
  private @Nullable InputStream member;
  private long unpacked;

  /** Takes a stream that supports mark. */
  GzipMembers(InputStream in) throws IOException {
    packed = new Position(in);
    member = nextMember();
  }

  @Override
  public int read() throws IOException {
    byte[] one = new byte[1];
    return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
  }

  @Override
  public int read(byte[] buffer, int offset, int length) throws IOException {
    while (member != null) {
      int read = member.read(buffer, offset, length);
      if (read >= 0) {
        unpacked += read;
        return read;
      }
      member.close();
      member = nextMember();
    }
    return -1;
  }

  @Override
  public long getCompressedCount() {
    return packed.count;
  }

  @Override
  public long getUncompressedCount() {
    return unpacked;
  }

  @Override
  public void close() throws IOException {
    if (member != null) {
      member.close();
    }
  }

  @SuppressWarnings("deprecation") // The builder is missing from the version that Spark brings.
  private @Nullable InputStream nextMember() throws IOException {
    for (int zeros = 0; zeros <= LONGEST_PADDING; zeros++) {
      packed.mark(1);
      int next = packed.read();
      if (next < 0) {
        return null;
      }
      if (next == '\37') {
        packed.reset();
        return new GzipCompressorInputStream(packed, false);
      }
      if (next != 0) {
        break;
      }
    }
    throw new IOException("other data follows the gzip stream; the file is probably damaged");
  }

  /** Counts the bytes used, without those that a member reads ahead and gives back. */
  private static final class Position extends FilterInputStream {
    private long count;
    private long marked;

    Position(InputStream in) {
      super(in);
    }

    @Override
    public int read() throws IOException {
      int next = in.read();
      count += next < 0 ? 0 : 1;
      return next;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      count += Math.max(0, read);
      return read;
    }

    @Override
    public long skip(long length) throws IOException {
      long skipped = in.skip(length);
      count += skipped;
      return skipped;
    }

    @Override
    public synchronized void mark(int limit) {
      in.mark(limit);
      marked = count;
    }

    @Override
    public synchronized void reset() throws IOException {
      in.reset();
      count = marked;
    }

    @Override
    public void close() {
      // The next member needs the stream, and its Source closes it.
    }
  }
}
