package io.smartcd.io.internal.file;

import java.io.BufferedInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.xz.XZCompressorInputStream;
import org.apache.commons.compress.utils.InputStreamStatistics;
import org.jspecify.annotations.Nullable;

/** Undoes gzip, bzip2 and xz, which it tells by their first bytes. */
public final class Compression {
  private static final int BUFFER = 1 << 16;
  private static final int SIGNATURE = 10;
  private static final int XZ_MEMORY_KIB = 128 * 1024;
  // Real data expands less than 200 times. Small files may expand as they like.
  private static final long BOMB_RATIO = 900;
  private static final long BOMB_BYTES = 64L << 20;

  // The first bytes of containers in which data often comes, and which are not read.
  private static final Map<String, String> FOREIGN =
      Map.of(
          "PK\3\4", "a zip archive, an .npz file or a workbook",
          "\320\317\21\340", "an .xls workbook",
          "(\265/\375", "compressed with zstd",
          "7z\274\257", "a 7z archive",
          "PAR1\25", "a Parquet file",
          "\211HDF", "an HDF5 file",
          "MATLAB 5.0", "a MATLAB file",
          "MATLAB 7.3", "a MATLAB file");

  private Compression() {}

  /** Returns a stream of the contents that supports mark, of which so many bytes are expected. */
  static InputStream decompressed(InputStream raw, long expected) throws IOException {
    InputStream in = buffered(raw);
    in.mark(SIGNATURE);
    String start = new String(in.readNBytes(SIGNATURE), StandardCharsets.ISO_8859_1);
    in.reset();

    boolean packed =
        start.startsWith("\37\213")
            || start.startsWith("\3757zXZ\0")
            // A block follows the header, or else the end of an empty stream.
            || (start.startsWith("BZh")
                && (start.endsWith("1AY&SY") || start.endsWith("\27rE8P\220")));
    return packed ? buffered(Unpacking.of(start.charAt(0), in, BOMB_BYTES + expected)) : in;
  }

  /** Returns what a file that starts so is, if it is a container that no text reader can open. */
  public static @Nullable String foreignKind(byte[] start) {
    String signature =
        new String(start, 0, Math.min(start.length, SIGNATURE), StandardCharsets.ISO_8859_1);
    return FOREIGN.entrySet().stream()
        .filter(foreign -> signature.startsWith(foreign.getKey()))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse(null);
  }

  /** Fails if a stream that supports mark is such a container. */
  public static void refuseForeign(InputStream bytes) throws IOException {
    bytes.mark(SIGNATURE);
    String kind = foreignKind(bytes.readNBytes(SIGNATURE));
    bytes.reset();
    if (kind != null) {
      throw new IOException("this is " + kind + "; extract or export the data first");
    }
  }

  private static InputStream buffered(InputStream in) {
    // A pipe's channel fails when asked how much is available, which buffering would do.
    InputStream unasked =
        new FilterInputStream(in) {
          @Override
          public int available() {
            return 0;
          }
        };
    return new BufferedInputStream(unasked, BUFFER);
  }

  /** A class of its own, so that plain files never load the decompressors. */
  private static final class Unpacking extends FilterInputStream {
    private final InputStreamStatistics counts;
    private final long free;

    private <T extends InputStream & InputStreamStatistics> Unpacking(T in, long free) {
      super(in);
      counts = in;
      this.free = free;
    }

    @SuppressWarnings("deprecation") // The builders are missing from the version that Spark brings.
    static InputStream of(char firstByte, InputStream in, long free) throws IOException {
      return switch (firstByte) {
        case 'B' -> new Unpacking(new BZip2CompressorInputStream(in, true), free);
        case '\37' -> new Unpacking(new GzipMembers(in), free);
        default -> new Unpacking(new XZCompressorInputStream(in, true, XZ_MEMORY_KIB), free);
      };
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
      int read = in.read(buffer, offset, length);
      long out = counts.getUncompressedCount();
      if (out > free && out > BOMB_RATIO * counts.getCompressedCount()) {
        throw new IOException(
            "it expands over " + BOMB_RATIO + " times; if it is real data, decompress it first");
      }
      return read;
    }
  }
}
