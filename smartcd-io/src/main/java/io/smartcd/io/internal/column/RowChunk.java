package io.smartcd.io.internal.column;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Consecutive rows of packed cells. A sparse chunk also holds the column of each cell. */
final class RowChunk {
  // Half a megabyte, so that a chunk is an ordinary object to the collector.
  private static final int CELLS = 60_000;
  private static final int FIRST_CELLS = 1 << 10;

  final long[] cells;
  private final int @Nullable [] slots;
  private int[] starts = new int[16];
  private int[] numbers = new int[16];
  private int rows;

  /** Takes the cells that it must hold at least, and how many chunks came before it. */
  RowChunk(int width, boolean sparse, int earlier) {
    cells = new long[Math.max(width, earlier == 0 ? FIRST_CELLS : CELLS)];
    slots = sparse ? new int[cells.length] : null;
  }

  boolean accepts(int count, boolean sparse) {
    return isSparse() == sparse && starts[rows] + count <= cells.length;
  }

  /** Adds the cells of a row at so many of these slots, which ascend. */
  void add(long[] row, int[] given, int count, int number) {
    int start = starts[rows];
    if (slots == null) {
      System.arraycopy(row, 0, cells, start, count);
    } else {
      for (int k = 0; k < count; k++) {
        slots[start + k] = given[k];
        cells[start + k] = row[given[k]];
      }
    }
    if (rows + 1 == starts.length) {
      starts = Arrays.copyOf(starts, 2 * starts.length);
      numbers = Arrays.copyOf(numbers, starts.length);
    }
    numbers[rows] = number;
    starts[++rows] = start + count;
  }

  boolean isSparse() {
    return slots != null;
  }

  int rows() {
    return rows;
  }

  /** Returns where a row's cells start, which is where those of the row before end. */
  int start(int row) {
    return starts[row];
  }

  /** Returns the position in the selection of a cell of this row. */
  int slot(int row, int cell) {
    return slots == null ? cell - starts[row] : slots[cell];
  }

  /** Returns a row's number among the table's rows, from 1. */
  int number(int row) {
    return numbers[row];
  }
}
