package io.smartcd.io.internal.rows;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/**
 * Collects batches of rows and packs them into a data set. Each batch is freed once it is copied,
 * so reading never holds more than twice the matrix.
 */
public final class IndexedRows {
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

  public IndexedRows(IndexCodes codes) {
    this.codes = codes;
  }

  /** Returns whether only the indices that occur become columns. */
  public static boolean isHashed(long lastIndex, long entries) {
    return lastIndex >= Math.max(SMALL_INDEX, entries);
  }

  /** Returns whether so many nonzeros are better kept in dense rows. */
  static boolean isDense(int nonzeros, int rows, long columns) {
    return nonzeros >= DENSE_FILL * rows * (double) columns;
  }

  public int count() {
    return count;
  }

  public boolean hasIndices() {
    return lastIndex >= 0;
  }

  public boolean hasRoomFor(int nonzeros) {
    return (long) entries + nonzeros < MOST_ENTRIES;
  }

  public void add(RowBatch batch) {
    batches.add(batch);
    count += batch.rows();
    entries += batch.entries();
    firstIndex = Math.min(firstIndex, batch.firstIndex());
    lastIndex = Math.max(lastIndex, batch.lastIndex());
  }

  /** Returns the data set, after which this object is spent. */
  public Dataset toDataset(@Nullable Targets targets) {
    boolean hashed = isHashed(lastIndex, entries);
    long[] columns =
        hashed ? renumberColumns() : LongStream.rangeClosed(firstIndex, lastIndex).toArray();
    int origin = hashed ? 0 : (int) firstIndex;
    Lines lines =
        isDense(entries, count, columns.length)
            ? drainDense(origin, columns.length)
            : drainSparse(origin, columns.length);
    Matrix features = new StoredMatrix(lines, true);
    Dataset data = targets == null ? Dataset.of(features) : Dataset.of(features, targets);
    return data.withColumns(Columns.indexed(columns));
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

  // The largest array comes first, while no other large one splits the free heap. Its batches are
  // freed before the indices are joined: 20 bytes a nonzero at most.
  private SparseLines drainSparse(int origin, int length) {
    Deque<SparseBatch> sparse = takeSparse();
    double[] values =
        sparse.stream().allMatch(batch -> batch.values() == null) ? null : takeValues(sparse);
    int[] indices = new int[entries];
    int[] starts = new int[count + 1];
    for (int row = 0; !sparse.isEmpty(); ) {
      SparseBatch batch = sparse.remove();
      int offset = starts[row];
      batch.codes().copyTo(indices, offset, origin);
      int[] own = batch.starts();
      for (int i = 1; i < own.length; i++) {
        starts[++row] = offset + own[i];
      }
    }
    return new SparseLines(starts, indices, values, length);
  }

  /** Returns the values joined, and leaves the batches without them. */
  private double[] takeValues(Deque<SparseBatch> sparse) {
    double[] values = new double[entries];
    int offset = 0;
    for (int left = sparse.size(); left > 0; left--) {
      SparseBatch batch = sparse.remove();
      double[] own = batch.values();
      if (own == null) {
        Arrays.fill(values, offset, offset + batch.entries(), 1);
      } else {
        System.arraycopy(own, 0, values, offset, own.length);
      }
      offset += batch.entries();
      sparse.add(batch.withoutValues());
    }
    return values;
  }
}
