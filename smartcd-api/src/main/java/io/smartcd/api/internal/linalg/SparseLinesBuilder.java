package io.smartcd.api.internal.linalg;

import java.util.Arrays;

/**
 * Collects sparse lines one after another. A line's entries come in any order, and repeats are
 * summed.
 */
public final class SparseLinesBuilder {
  private int[] starts = new int[16];
  private int[] indices = new int[16];
  private double[] values = new double[16];
  private int lines;
  private int size;
  private boolean ascending = true;

  /** Adds an entry to the open line. */
  public void add(int position, double value) {
    if (value == 0) {
      return;
    }
    if (size == values.length) {
      indices = Arrays.copyOf(indices, Math.addExact(size, size / 2));
      values = Arrays.copyOf(values, indices.length);
    }
    ascending &= size == starts[lines] || position > indices[size - 1];
    indices[size] = position;
    values[size++] = value;
  }

  /** Ends the open line, and opens the next. */
  public void endLine() {
    if (lines + 2 > starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
    }
    starts[++lines] = size;
  }

  /** Returns the lines that have ended. */
  public SparseLines build(int length) {
    SparseLines built =
        new SparseLines(
            Arrays.copyOf(starts, lines + 1),
            Arrays.copyOf(indices, size),
            Arrays.copyOf(values, size),
            length);
    // Transposing sorts the entries, and leaves repeats adjacent.
    return ascending ? built : built.transposed().withRepeatsSummed().transposed();
  }
}
