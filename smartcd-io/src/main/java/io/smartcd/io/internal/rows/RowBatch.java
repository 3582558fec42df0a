package io.smartcd.io.internal.rows;

/**
 * Consecutive rows of a file, in the form that the whole matrix would take if it were like them.
 */
public sealed interface RowBatch permits DenseBatch, SparseBatch {
  /** Returns the number of nonzeros before each row, then the number in all. */
  int[] starts();

  /** Returns 0 if a row has that index, and otherwise 1. */
  long firstIndex();

  /** Returns the largest index, or −1 if there is none. */
  long lastIndex();

  /** Returns the rows as their nonzeros. */
  SparseBatch sparse();

  /** Returns a row as an array that starts at an index, and that may be the batch's own. */
  double[] denseRow(int row, int origin, int length);

  default int rows() {
    return starts().length - 1;
  }

  default int entries() {
    return starts()[rows()];
  }
}
