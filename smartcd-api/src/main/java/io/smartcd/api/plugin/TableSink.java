package io.smartcd.api.plugin;

import java.util.List;
import java.util.Set;

/**
 * Receives a table from a {@link FormatProvider}, row by row. Columns count from 0, and a row's
 * cells may come in any order.
 *
 * <p>smartcd-io implements this interface; a release may add default methods to it.
 */
public interface TableSink {
  /**
   * Names the columns, before any cell. Without this call the rows are taken as a sheet, in which
   * margins, titles and a header are looked for.
   *
   * @param categories the names of the columns whose values are levels even if they are numbers
   */
  void header(List<String> names, Set<String> categories);

  /** Sets a cell of the current row to a number. NaN is a missing value. */
  void number(int column, double value);

  /**
   * Sets a cell of the current row to text, which is read as it would be in a CSV file. So a date
   * is given in ISO form, a boolean as {@code true} or {@code false}, and a missing value as "".
   */
  void text(int column, String value);

  /**
   * Ends a row, whose other cells are missing.
   *
   * @param line what messages call the row, from 1
   */
  void endRow(long line);

  /** Ends a row under a {@link #header}, whose other cells are 0 and take no memory. */
  void endSparseRow(long line);
}
