package io.smartcd.io;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.table.Table;
import io.smartcd.io.internal.table.TableReader;
import java.io.InputStream;
import java.nio.file.Path;

/**
 * Reads data sets: LIBSVM files, tables, NumPy arrays, NIfTI images and Matrix Market matrices,
 * plain or compressed with gzip, bzip2 or xz.
 *
 * <p>Every method throws {@link io.smartcd.api.InvalidInputException}, with the line and the cause,
 * for input that is missing, malformed or ambiguous. A stream is read to its end and closed.
 */
public final class Datasets {
  private Datasets() {}

  /** Reads a file with the default options. */
  public static Dataset read(Path file) {
    return read(file, ReadOptions.defaults());
  }

  /** Reads a file. */
  public static Dataset read(Path file, ReadOptions options) {
    return new DatasetReader(Source.of(file), options).dataset();
  }

  /** Reads a stream that messages call {@code name}, with the default options. */
  public static Dataset read(InputStream stream, String name) {
    return read(stream, name, ReadOptions.defaults());
  }

  /** Reads a stream that messages call {@code name}. */
  public static Dataset read(InputStream stream, String name, ReadOptions options) {
    return new DatasetReader(Source.of(stream, name), options).dataset();
  }

  /** Reads the target column of a table, or a NumPy vector, with NaN for each gap. */
  public static double[] readSeries(Path file, ReadOptions options) {
    return new DatasetReader(Source.of(file), options).series();
  }

  /** Reads a series from a stream that messages call {@code name}. */
  public static double[] readSeries(InputStream stream, String name, ReadOptions options) {
    return new DatasetReader(Source.of(stream, name), options).series();
  }

  /** Reads a table with a column for each variable, then lower and upper; empty is unbounded. */
  public static LinearConstraints readConstraints(Path file) {
    Source source = Source.of(file);
    return source.readText(
        text -> TableReader.constraints(new Table(text, source.name(), Warnings::log)));
  }
}
