package io.smartcd.parquet;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.smartcd.api.InvalidInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.EnumMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.format.CompressionCodec;

/** Decompresses the pages of one file. Its columns share a decompressor and its buffers. */
final class Codecs {
  private final Map<CompressionCodec, Decompressor> made = new EnumMap<>(CompressionCodec.class);

  /** Expands the bytes from an offset on, which must give exactly {@code size}. */
  byte[] expand(CompressionCodec codec, byte[] bytes, int from, int size) throws IOException {
    byte[] page = new byte[size];
    int stored = bytes.length - from;
    int count;
    if (codec == CompressionCodec.UNCOMPRESSED || stored == 0) {
      count = stored;
      System.arraycopy(bytes, from, page, 0, Math.min(size, stored));
    } else if (codec == CompressionCodec.GZIP) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes, from, stored))) {
        // Reading to the end checks the checksum.
        count = in.readNBytes(page, 0, size) + (in.read() < 0 ? 0 : 1);
      }
    } else {
      count =
          made.computeIfAbsent(codec, Codecs::create)
              .decompress(bytes, from, stored, page, 0, size);
    }
    if (count != size) {
      throw Refusals.damaged("a page does not have the size that it declares");
    }
    return page;
  }

  private static Decompressor create(CompressionCodec codec) {
    return switch (codec) {
      case SNAPPY -> new SnappyDecompressor();
      case ZSTD -> new ZstdDecompressor();
      case LZ4_RAW -> new Lz4Decompressor();
      default ->
          throw new InvalidInputException(
              "the compression "
                  + codec
                  + " is not supported; write the file with snappy, zstd, gzip or lz4_raw");
    };
  }
}
