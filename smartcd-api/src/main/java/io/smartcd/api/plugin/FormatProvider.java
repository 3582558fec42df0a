package io.smartcd.api.plugin;

import java.io.IOException;
import java.io.InputStream;
import java.util.List;

/**
 * Provides a file format of tables. It only hands over the cells, and the choice of columns, the
 * categories and the missing values then work as they do for a CSV file.
 *
 * <p>Providers are created whenever a file's format is in doubt, so one should load a large library
 * only in {@link #read}.
 */
public interface FormatProvider extends Provider {
  /** Returns the extensions of its files, in lower case and without the dot. */
  List<String> extensions();

  /**
   * Returns whether a file that starts with these bytes, up to 16 KiB, is surely of this format.
   */
  default boolean recognises(byte[] start) {
    return false;
  }

  /**
   * Reads a file, which has been decompressed and which the caller closes.
   *
   * @throws io.smartcd.api.InvalidInputException with the cause, to which the caller adds the
   *     file's name
   */
  void read(InputStream bytes, Arguments arguments, TableSink table) throws IOException;
}
