package io.smartcd.io.internal;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.SparseLines;
import io.smartcd.api.internal.StoredMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Collects sparse rows whose indices may be unsorted or huge, and packs them into a data set. */
final class IndexedRows {
  private static final int MOST_ENTRIES = Integer.MAX_VALUE - 8;
  // Indices below this are columns as they stand, however few of them occur.
  private static final int SMALL_INDEX = 1 << 20;
  // Dense rows take vector kernels, which pays for a third more bytes than sparse ones at this
  // fill.
  private static final double DENSE_FILL = 0.5;

  private final EntryBuffer entries = new EntryBuffer();
  private final IntStream.Builder starts = IntStream.builder().add(0);
  // An index that an int cannot hold is stored as the complement of its position here.
  private final Map<Long, Integer> hugePositions = new HashMap<>();
  private final List<Long> hugeIndices = new ArrayList<>();
  private long[] rowIndices = new long[64];
  private double[] rowValues = new double[64];
  private int rowSize;
  private boolean ascending = true;
  private int count;
  private long firstIndex = 1;
  private long lastIndex = -1;

  int count() {
    return count;
  }

  boolean hasIndices() {
    return lastIndex >= 0;
  }

  /** Adds an entry to the current row; returns false if there is no room for more. */
  boolean add(long index, double value) {
    if (rowSize == rowIndices.length) {
      rowIndices = Arrays.copyOf(rowIndices, 2 * rowSize);
      rowValues = Arrays.copyOf(rowValues, 2 * rowSize);
    }
    ascending &= rowSize == 0 || rowIndices[rowSize - 1] < index;
    rowIndices[rowSize] = index;
    rowValues[rowSize++] = value;
    return (long) entries.size() + rowSize < MOST_ENTRIES;
  }

  /** Ends the current row; returns an index that it repeats, or −1. */
  long endRow() {
    long repeated = ascending ? -1 : sortRow();
    for (int k = 0; k < rowSize; k++) {
      if (rowValues[k] != 0) {
        entries.add(code(rowIndices[k]), rowValues[k]);
      }
    }
    if (rowSize > 0) {
      firstIndex = Math.min(firstIndex, rowIndices[0]);
      lastIndex = Math.max(lastIndex, rowIndices[rowSize - 1]);
    }
    starts.add(entries.size());
    count++;
    rowSize = 0;
    ascending = true;
    return repeated;
  }

  /** Returns the data set, after which this object is spent. */
  Dataset toDataset(@Nullable Targets targets) {
    int[] rowStarts = starts.build().toArray();
    int[] codes = entries.drainIndices();
    boolean hashed = lastIndex >= Math.max(SMALL_INDEX, codes.length);
    long[] columns =
        hashed
            ? Arrays.stream(codes).distinct().mapToLong(this::index).sorted().toArray()
            : LongStream.rangeClosed(firstIndex, lastIndex).toArray();
    for (int k = 0; k < codes.length; k++) {
      codes[k] =
          hashed ? Arrays.binarySearch(columns, index(codes[k])) : codes[k] - (int) firstIndex;
    }
    Lines lines =
        codes.length >= DENSE_FILL * count * columns.length
            ? entries.drainDense(rowStarts, codes, columns.length)
            : new SparseLines(rowStarts, codes, entries.drainValues(), columns.length);
    Matrix features = new StoredMatrix(lines, true);
    Dataset data = targets == null ? Dataset.of(features) : Dataset.of(features, targets);
    return data.withColumns(Columns.indexed(columns));
  }

  private long sortRow() {
    long[] unsorted = Arrays.copyOf(rowIndices, rowSize);
    double[] values = Arrays.copyOf(rowValues, rowSize);
    Arrays.sort(rowIndices, 0, rowSize);
    for (int k = 0; k < rowSize; k++) {
      if (k > 0 && rowIndices[k] == rowIndices[k - 1]) {
        return rowIndices[k];
      }
      rowValues[Arrays.binarySearch(rowIndices, 0, rowSize, unsorted[k])] = values[k];
    }
    return -1;
  }

  private int code(long index) {
    if (index <= Integer.MAX_VALUE) {
      return (int) index;
    }
    if (hugePositions.putIfAbsent(index, hugeIndices.size()) == null) {
      hugeIndices.add(index);
    }
    return ~Objects.requireNonNull(hugePositions.get(index));
  }

  private long index(int code) {
    return code >= 0 ? code : hugeIndices.get(~code);
  }
}
