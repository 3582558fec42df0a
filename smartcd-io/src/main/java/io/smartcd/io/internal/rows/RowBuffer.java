package io.smartcd.io.internal.rows;

import java.util.Arrays;

/** Reusable room for a few rows as they are parsed, whose indices may be unsorted or huge. */
public final class RowBuffer {
  private static final int FIRST_CAPACITY = 256;

  private final IndexCodes codes;
  private long[] indices = new long[FIRST_CAPACITY];
  private double[] values = new double[FIRST_CAPACITY];
  private int[] starts = new int[FIRST_CAPACITY];
  private int size;
  private int rows;
  private long previousIndex = -1;
  private boolean unsorted;
  private boolean hasZero;
  private long firstIndex = 1;
  private long lastIndex = -1;

  public RowBuffer(IndexCodes codes) {
    this.codes = codes;
  }

  public int rows() {
    return rows;
  }

  public int entries() {
    return size;
  }

  public void add(long index, double value) {
    if (size == indices.length) {
      grow();
    }
    unsorted |= index <= previousIndex;
    hasZero |= value == 0;
    previousIndex = index;
    indices[size] = index;
    values[size++] = value;
  }

  /** Ends the current row; returns an index that it repeats, or −1. */
  public long endRow() {
    int start = starts[rows];
    long repeated = unsorted ? sortFrom(start) : -1;
    if (size > start) {
      firstIndex = Math.min(firstIndex, indices[start]);
      lastIndex = Math.max(lastIndex, indices[size - 1]);
    }
    if (hasZero) {
      dropZerosFrom(start);
    }
    if (++rows == starts.length) {
      starts = Arrays.copyOf(starts, 2 * rows);
    }
    starts[rows] = size;
    previousIndex = -1;
    unsorted = false;
    hasZero = false;
    return repeated;
  }

  /** Returns the rows in storage of their own, and starts afresh. */
  public RowBatch drain() {
    int[] rowStarts = Arrays.copyOf(starts, rows + 1);
    boolean ones = allOnes();
    // Ones stay sparse for now, since they would take four times the bytes if the file proves so.
    RowBatch batch =
        !ones && IndexedRows.isDense(size, rows, lastIndex - firstIndex + 1)
            ? new DenseBatch(rowStarts, denseRows(), firstIndex, lastIndex)
            : new SparseBatch(
                rowStarts,
                coded(),
                ones ? null : Arrays.copyOf(values, size),
                firstIndex,
                lastIndex);
    size = 0;
    rows = 0;
    firstIndex = 1;
    lastIndex = -1;
    return batch;
  }

  private void grow() {
    indices = Arrays.copyOf(indices, 2 * size);
    values = Arrays.copyOf(values, 2 * size);
  }

  private long sortFrom(int start) {
    long[] givenIndices = Arrays.copyOfRange(indices, start, size);
    double[] givenValues = Arrays.copyOfRange(values, start, size);
    Arrays.sort(indices, start, size);
    for (int k = start; k < size; k++) {
      if (k > start && indices[k] == indices[k - 1]) {
        return indices[k];
      }
      int sorted = Arrays.binarySearch(indices, start, size, givenIndices[k - start]);
      values[sorted] = givenValues[k - start];
    }
    return -1;
  }

  private void dropZerosFrom(int start) {
    int kept = start;
    for (int k = start; k < size; k++) {
      if (values[k] != 0) {
        indices[kept] = indices[k];
        values[kept++] = values[k];
      }
    }
    size = kept;
  }

  private boolean allOnes() {
    for (int k = 0; k < size; k++) {
      if (values[k] != 1) {
        return false;
      }
    }
    return true;
  }

  private PackedInts coded() {
    int[] coded = new int[size];
    for (int k = 0; k < coded.length; k++) {
      coded[k] = codes.code(indices[k]);
    }
    return new PackedInts(coded);
  }

  private double[][] denseRows() {
    double[][] dense = new double[rows][];
    for (int i = 0; i < rows; i++) {
      dense[i] = denseRow(starts[i], starts[i + 1]);
    }
    return dense;
  }

  private double[] denseRow(int from, int to) {
    double[] row = new double[(int) (lastIndex - firstIndex + 1)];
    for (int k = from; k < to; k++) {
      row[(int) (indices[k] - firstIndex)] = values[k];
    }
    return row;
  }
}
