package io.smartcd.io;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.io.internal.array.ArrayStream;
import io.smartcd.io.internal.array.ImageReader;
import io.smartcd.io.internal.array.MatrixMarketReader;
import io.smartcd.io.internal.file.Encodings;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.format.Formats;
import io.smartcd.io.internal.text.Tokens;
import java.nio.file.Path;

/** Reads matrices in Matrix Market or NumPy format, plain or compressed with gzip, bzip2 or xz. */
public final class Matrices {
  private Matrices() {}

  /**
   * Reads a file. A NumPy vector is one column.
   *
   * @throws io.smartcd.api.InvalidInputException with the line and the cause, if it is missing or
   *     malformed
   */
  public static Matrix read(Path file) {
    Source source = Source.of(file);
    return source.readBytes(
        bytes -> {
          if (Formats.of(source.name(), bytes) == ReadOptions.Format.NPY) {
            ImageReader rows = new ImageReader(ArrayStream.open(bytes, source.name()), null);
            return rows.read(Vectors.counting(rows.count())).features();
          }
          return new MatrixMarketReader(new Tokens(Encodings.asciiCompatible(bytes), source.name()))
              .read();
        });
  }
}
