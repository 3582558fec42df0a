package io.smartcd.io.internal;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.DenseLines;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.SparseLines;
import io.smartcd.api.internal.StoredMatrix;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Collects batches of rows and packs them into a data set. Each batch is freed once it is copied,
 * so reading never holds more than twice the matrix.
 */
final class IndexedRows {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;
  // Indices below this are columns as they stand, however few of them occur.
  private static final int SMALL_INDEX = 1 << 20;
  // Dense rows take vector kernels, which pays for a third more bytes than sparse ones at this
  // fill.
  private static final double DENSE_FILL = 0.5;

  private final IndexCodes codes;
  private final Deque<RowBatch> batches = new ArrayDeque<>();
  private int count;
  private int entries;
  private long firstIndex = 1;
  private long lastIndex = -1;

  IndexedRows(IndexCodes codes) {
    this.codes = codes;
  }

  /** Returns whether so many nonzeros are better kept in dense rows. */
  static boolean isDense(int nonzeros, int rows, long columns) {
    return nonzeros >= DENSE_FILL * rows * (double) columns;
  }

  int count() {
    return count;
  }

  boolean hasIndices() {
    return lastIndex >= 0;
  }

  boolean hasRoomFor(int nonzeros) {
    return (long) entries + nonzeros < MOST_ENTRIES;
  }

  void add(RowBatch batch) {
    batches.add(batch);
    count += batch.rows();
    entries += batch.entries();
    firstIndex = Math.min(firstIndex, batch.firstIndex());
    lastIndex = Math.max(lastIndex, batch.lastIndex());
  }

  /** Returns the data set, after which this object is spent. */
  Dataset toDataset(@Nullable Targets targets) {
    boolean hashed = lastIndex >= Math.max(SMALL_INDEX, entries);
    long[] columns = hashed ? renumberColumns() : everyIndex();
    int origin = hashed ? 0 : (int) firstIndex;
    Lines lines =
        isDense(entries, count, columns.length)
            ? drainDense(origin, columns.length)
            : drainSparse(origin, columns.length);
    Matrix features = new StoredMatrix(lines, true);
    Dataset data = targets == null ? Dataset.of(features) : Dataset.of(features, targets);
    return data.withColumns(Columns.indexed(columns));
  }

  private long[] everyIndex() {
    long[] indices = new long[(int) (lastIndex - firstIndex + 1)];
    for (int j = 0; j < indices.length; j++) {
      indices[j] = firstIndex + j;
    }
    return indices;
  }

  /** Returns the indices that occur, and replaces each code by its position among them. */
  private long[] renumberColumns() {
    Deque<SparseBatch> sparse = takeSparse();
    long[] columns =
        sparse.stream()
            .flatMapToInt(batch -> batch.codes().stream())
            .distinct()
            .mapToLong(codes::index)
            .sorted()
            .toArray();
    while (!sparse.isEmpty()) {
      SparseBatch batch = sparse.remove();
      batches.add(
          batch.withCodes(
              batch.codes().stream()
                  .map(code -> Arrays.binarySearch(columns, codes.index(code)))
                  .toArray()));
    }
    return columns;
  }

  private Deque<SparseBatch> takeSparse() {
    Deque<SparseBatch> sparse = new ArrayDeque<>();
    while (!batches.isEmpty()) {
      sparse.add(batches.remove().sparse());
    }
    return sparse;
  }

  private DenseLines drainDense(int origin, int length) {
    double[][] lines = new double[count][];
    for (int row = 0; !batches.isEmpty(); ) {
      RowBatch batch = batches.remove();
      for (int i = 0, rows = batch.rows(); i < rows; i++) {
        lines[row++] = batch.denseRow(i, origin, length);
      }
    }
    return new DenseLines(lines, length);
  }

  // The values are joined only when the indices' batches are freed: 20 bytes a nonzero at most.
  private SparseLines drainSparse(int origin, int length) {
    Deque<SparseBatch> sparse = takeSparse();
    int[] starts = new int[count + 1];
    int[] indices = new int[entries];
    List<ValueRun> runs = new ArrayList<>();
    for (int row = 0; !sparse.isEmpty(); ) {
      SparseBatch batch = sparse.remove();
      int offset = starts[row];
      copyShifted(batch.starts(), offset, starts, row);
      batch.codes().copyTo(indices, offset, origin);
      double[] values = batch.values();
      if (values != null) {
        runs.add(new ValueRun(offset, values));
      }
      row += batch.rows();
    }
    return new SparseLines(starts, indices, runs.isEmpty() ? null : joined(runs), length);
  }

  private static void copyShifted(int[] from, int shift, int[] to, int offset) {
    for (int k = 0; k < from.length; k++) {
      to[offset + k] = from[k] + shift;
    }
  }

  private double[] joined(List<ValueRun> runs) {
    double[] values = new double[entries];
    int filled = 0;
    for (ValueRun run : runs) {
      Arrays.fill(values, filled, run.offset(), 1);
      System.arraycopy(run.values(), 0, values, run.offset(), run.values().length);
      filled = run.offset() + run.values().length;
    }
    Arrays.fill(values, filled, entries, 1);
    return values;
  }

  @SuppressWarnings("ArrayRecordComponent") // The array is handed on, never compared.
  private record ValueRun(int offset, double[] values) {}
}
