package io.smartcd.core.internal.linalg;

import java.util.Arrays;

/** The entries of L and D in a {@link Supernodes} layout, and the substitutions with them. */
final class Panels {
  private static final int TILE = DenseKernel.TILE;

  // Each panel is stored by columns.
  final int[] offsets;
  final double[] values;
  final double[] pivots;
  final int tallest;
  private final Supernodes layout;
  // Whether a panel's columns have no entries in each other's rows, as twins have none.
  private final boolean[] apart;
  private final double[] gathered;
  private final double[] work;

  Panels(Supernodes layout) {
    this.layout = layout;
    offsets = new int[layout.count + 1];
    int height = 0;
    for (int p = 0; p < layout.count; p++) {
      offsets[p + 1] = offsets[p] + width(p) * layout.rows[p].length;
      height = Math.max(height, layout.rows[p].length);
    }
    tallest = height;
    values = new double[offsets[layout.count]];
    pivots = new double[layout.order.length];
    apart = new boolean[layout.count];
    gathered = new double[tallest];
    work = new double[pivots.length];
  }

  int width(int panel) {
    return layout.firsts[panel + 1] - layout.firsts[panel];
  }

  /** Returns where an entry on or below the diagonal is stored. */
  int position(int row, int column) {
    int panel = layout.panelOf[column];
    int[] rows = layout.rows[panel];
    // Tall panels usually end in a run of consecutive rows.
    int guess = rows.length - 1 - (rows[rows.length - 1] - row);
    int place = guess >= 0 && rows[guess] == row ? guess : Arrays.binarySearch(rows, row);
    return offsets[panel] + (column - rows[0]) * rows.length + place;
  }

  /**
   * Notes and returns whether the columns of a panel that has all its updates leave each other
   * alone.
   */
  boolean noteIfApart(int panel) {
    apart[panel] = isDiagonal(panel);
    return apart[panel];
  }

  /** Replaces a right-hand side by the solution. */
  void solve(double[] b) {
    int[] order = layout.order;
    for (int k = 0; k < order.length; k++) {
      work[k] = b[order[k]];
    }
    for (int p = 0; p < layout.count; p++) {
      if (width(p) < TILE) {
        forwardByColumns(p);
      } else {
        forwardByTiles(p);
      }
    }
    for (int p = layout.count - 1; p >= 0; p--) {
      if (width(p) < TILE) {
        backwardByColumns(p);
      } else {
        backwardByTiles(p);
      }
    }
    for (int k = 0; k < order.length; k++) {
      b[order[k]] = work[k];
    }
  }

  private void forwardByColumns(int panel) {
    int[] rows = layout.rows[panel];
    for (int c = 0, at = offsets[panel]; c < width(panel); c++, at += rows.length) {
      double entry = work[rows[c]];
      for (int i = c + 1; i < rows.length; i++) {
        work[rows[i]] -= values[at + i] * entry;
      }
    }
  }

  private void backwardByColumns(int panel) {
    int[] rows = layout.rows[panel];
    for (int c = width(panel) - 1; c >= 0; c--) {
      int at = offsets[panel] + c * rows.length;
      double sum = work[rows[c]] / pivots[rows[c]];
      for (int i = c + 1; i < rows.length; i++) {
        sum -= values[at + i] * work[rows[i]];
      }
      work[rows[c]] = sum;
    }
  }

  /**
   * A wide panel gathers its entries once, and takes the rows below its own four columns at a time.
   */
  private void forwardByTiles(int panel) {
    int[] rows = layout.rows[panel];
    int width = width(panel);
    int height = rows.length;
    double[] own = gathered(rows);
    for (int c = 0, at = offsets[panel]; c < width; c++, at += height) {
      int end = c < width % TILE ? height : width;
      for (int i = apart[panel] ? width : c + 1; i < end; i++) {
        own[i] -= values[at + i] * own[c];
      }
    }
    for (int c = width % TILE; c < width; c += TILE) {
      int at = offsets[panel] + c * height;
      double a = own[c];
      double b = own[c + 1];
      double d = own[c + 2];
      double e = own[c + 3];
      for (int i = width; i < height; i++) {
        own[i] -=
            (a * values[at + i] + b * values[at + height + i])
                + (d * values[at + 2 * height + i] + e * values[at + 3 * height + i]);
      }
    }
    for (int i = 0; i < height; i++) {
      work[rows[i]] = own[i];
    }
  }

  private void backwardByTiles(int panel) {
    int[] rows = layout.rows[panel];
    int width = width(panel);
    int height = rows.length;
    double[] own = gathered(rows);
    for (int c = 0; c < width; c++) {
      own[c] /= pivots[rows[c]];
    }
    for (int c = width % TILE; c < width; c += TILE) {
      int at = offsets[panel] + c * height;
      double a = 0;
      double b = 0;
      double d = 0;
      double e = 0;
      for (int i = width; i < height; i++) {
        a += values[at + i] * own[i];
        b += values[at + height + i] * own[i];
        d += values[at + 2 * height + i] * own[i];
        e += values[at + 3 * height + i] * own[i];
      }
      own[c] -= a;
      own[c + 1] -= b;
      own[c + 2] -= d;
      own[c + 3] -= e;
    }
    for (int c = width - 1; c >= 0; c--) {
      int at = offsets[panel] + c * height;
      int end = c < width % TILE ? height : width;
      double sum = own[c];
      for (int i = apart[panel] ? width : c + 1; i < end; i++) {
        sum -= values[at + i] * own[i];
      }
      own[c] = sum;
      work[rows[c]] = sum;
    }
  }

  private double[] gathered(int[] rows) {
    for (int i = 0; i < rows.length; i++) {
      gathered[i] = work[rows[i]];
    }
    return gathered;
  }

  private boolean isDiagonal(int panel) {
    int width = width(panel);
    for (int c = 0, at = offsets[panel]; c < width; c++, at += layout.rows[panel].length) {
      for (int i = c + 1; i < width; i++) {
        if (values[at + i] != 0) {
          return false;
        }
      }
    }
    return true;
  }
}
