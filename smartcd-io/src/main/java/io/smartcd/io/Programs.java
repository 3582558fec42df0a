package io.smartcd.io;

import io.smartcd.api.data.Program;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.mps.MpsReader;
import io.smartcd.io.internal.text.TextLines;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.function.Consumer;

/**
 * Reads linear and quadratic programmes in MPS or QPS format, with free or fixed columns.
 *
 * <p>A Q that is convex only within the rounding of its printed digits has its diagonal enlarged,
 * with a warning.
 *
 * <p>Every method throws {@link io.smartcd.api.InvalidInputException}, with the line and the cause,
 * for input that is missing or malformed.
 */
public final class Programs {
  private Programs() {}

  /** Reads a file, and logs any warning. */
  public static Program read(Path file) {
    return read(Source.of(file), Warnings::log);
  }

  /** Reads a stream that messages call {@code name} to its end, and closes it. */
  public static Program read(InputStream stream, String name, Consumer<String> warnings) {
    return read(Source.of(stream, name), warnings);
  }

  private static Program read(Source source, Consumer<String> warnings) {
    return source.readText(
        text -> new MpsReader(new TextLines(text, source.name()), warnings).read());
  }
}
