package io.smartcd.io;

import io.smartcd.api.data.Dataset;
import io.smartcd.io.internal.LibsvmReader;
import io.smartcd.io.internal.Source;
import io.smartcd.io.internal.Tokens;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads data sets in LIBSVM format, plain or compressed with gzip, bzip2 or xz.
 *
 * <p>Every method throws {@link InvalidInputException}, with the line and the cause, for input that
 * is missing, malformed or ambiguous.
 */
public final class Datasets {
  private Datasets() {}

  /** Reads a file. */
  public static Dataset read(Path file) {
    return read(Source.of(file));
  }

  /** Reads a stream to its end and closes it; messages call it {@code name}. */
  public static Dataset read(InputStream stream, String name) {
    return read(Source.of(stream, name));
  }

  private static Dataset read(Source source) {
    return source.readText(text -> new LibsvmReader(new Tokens(text, source.name())).read());
  }
}
