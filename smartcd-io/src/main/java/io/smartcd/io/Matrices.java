package io.smartcd.io;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.io.internal.array.ArrayStream;
import io.smartcd.io.internal.array.ImageReader;
import io.smartcd.io.internal.array.MatrixMarketReader;
import io.smartcd.io.internal.file.Encodings;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.format.Formats;
import io.smartcd.io.internal.table.DelimitedText;
import io.smartcd.io.internal.table.TableReader;
import io.smartcd.io.internal.text.Tokens;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Locale;

/**
 * Reads matrices from Matrix Market files, NumPy arrays and tables of numbers, plain or compressed
 * with gzip, bzip2 or xz.
 */
public final class Matrices {
  private static final int SAMPLE = 1 << 14;

  private Matrices() {}

  /**
   * Reads a file. A NumPy vector, or a list of one number a line, is one column.
   *
   * @throws InvalidInputException with the line and the cause, if it is missing or malformed
   */
  public static Matrix read(Path file) {
    Source source = Source.of(file);
    return source.readBytes(
        bytes -> {
          ReadOptions.Format format = Formats.of(source.name(), bytes);
          if (format == ReadOptions.Format.NPY) {
            ImageReader rows = new ImageReader(ArrayStream.open(bytes, source.name()), null);
            return rows.read(Vectors.counting(rows.count())).features();
          }
          InputStream text = new BufferedInputStream(Encodings.asciiCompatible(bytes));
          return format == ReadOptions.Format.TABLE && !hasBanner(text)
              ? TableReader.matrix(
                  new DelimitedText(text, source.name(), Warnings::log), Warnings::log)
              : new MatrixMarketReader(new Tokens(text, source.name())).read();
        });
  }

  /** A Matrix Market file is one whatever its extension. */
  private static boolean hasBanner(InputStream text) throws IOException {
    text.mark(SAMPLE);
    String start = new String(text.readNBytes(SAMPLE), StandardCharsets.ISO_8859_1);
    text.reset();
    return start.toLowerCase(Locale.ROOT).contains("%matrixmarket");
  }
}
