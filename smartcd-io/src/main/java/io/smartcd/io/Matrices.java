package io.smartcd.io;

import io.smartcd.api.data.Matrix;
import io.smartcd.io.internal.MatrixMarketReader;
import io.smartcd.io.internal.Source;
import io.smartcd.io.internal.Tokens;
import java.nio.file.Path;

/** Reads matrices in Matrix Market format, plain or compressed with gzip, bzip2 or xz. */
public final class Matrices {
  private Matrices() {}

  /**
   * Reads a file.
   *
   * @throws InvalidInputException with the line and the cause, if it is missing or malformed
   */
  public static Matrix read(Path file) {
    Source source = Source.of(file);
    return source.readText(text -> new MatrixMarketReader(new Tokens(text, source.name())).read());
  }
}
