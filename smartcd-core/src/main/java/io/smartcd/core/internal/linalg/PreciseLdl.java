package io.smartcd.core.internal.linalg;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A right-looking {@link Ldl} in twice the working precision. Eliminating nodes squares the
 * condition number of the data, and this keeps the digits that {@link SparseLdl} then loses.
 */
public final class PreciseLdl implements Ldl {
  // A pivot below this share of the terms that cancelled in it is rounding.
  private static final double CANCELLED = 1e-30;
  // Such a pivot, or an infinite one, becomes this large, which leaves its node out of the system.
  private static final double HUGE = 1e100;
  // What a product costs, in the scalar operations of a factorisation in doubles. Measured.
  private static final double PRODUCT_COST = 6;

  private final Supernodes layout;
  // Column k starts at its diagonal entry, and has the rows of its panel from k on.
  private final int[] starts;
  private final DoubleDoubles values;
  private final DoubleDoubles undivided;
  private final DoubleDoubles work;
  private final double[] magnitudes;

  /** Makes room for a factor. */
  public PreciseLdl(Supernodes layout) {
    this.layout = layout;
    int n = layout.order.length;
    starts = new int[n + 1];
    for (int k = 0; k < n; k++) {
      starts[k + 1] = starts[k] + height(layout, k);
    }
    values = new DoubleDoubles(starts[n]);
    undivided = new DoubleDoubles(n);
    work = new DoubleDoubles(n);
    magnitudes = new double[n];
  }

  /** Returns the cost of one factorisation and a few solves, in scalar operations. */
  public static double cost(Supernodes layout) {
    return PRODUCT_COST
        * IntStream.range(0, layout.order.length)
            .mapToDouble(k -> height(layout, k) * (height(layout, k) / 2.0 + 8))
            .sum();
  }

  @Override
  public boolean factor(double[] diagonal) {
    load(diagonal);
    for (int k = 0; k < magnitudes.length; k++) {
      int[] rows = rows(k);
      int own = k - rows[0];
      int at = starts[k] - own;
      double sign = Math.copySign(1, diagonal[layout.order[k]]);
      if (!(sign * values.high[starts[k]] > CANCELLED * magnitudes[k])) {
        values.set(starts[k], sign * HUGE, 0);
      }
      for (int i = own + 1; i < rows.length; i++) {
        undivided.set(i, values.high[at + i], values.low[at + i]);
        values.divide(at + i, values, starts[k]);
      }
      for (int i = own + 1; i < rows.length; i++) {
        if (undivided.high[i] != 0) {
          update(rows, at, i);
        }
      }
    }
    return true;
  }

  @Override
  public void solve(double[] b) {
    int n = magnitudes.length;
    for (int k = 0; k < n; k++) {
      work.set(k, b[layout.order[k]], 0);
    }
    for (int k = 0; k < n; k++) {
      int[] rows = rows(k);
      for (int i = k - rows[0] + 1, at = starts[k] + 1; i < rows.length; i++, at++) {
        work.subtractProduct(rows[i], values, at, work, k);
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      int[] rows = rows(k);
      work.divide(k, values, starts[k]);
      for (int i = k - rows[0] + 1, at = starts[k] + 1; i < rows.length; i++, at++) {
        work.subtractProduct(k, values, at, work, rows[i]);
      }
      b[layout.order[k]] = work.high[k];
    }
  }

  private static int height(Supernodes layout, int k) {
    int[] rows = layout.rows[layout.panelOf[k]];
    return rows.length - (k - rows[0]);
  }

  private int[] rows(int k) {
    return layout.rows[layout.panelOf[k]];
  }

  private void load(double[] diagonal) {
    Arrays.fill(values.high, 0);
    Arrays.fill(values.low, 0);
    for (int k = 0; k < magnitudes.length; k++) {
      int node = layout.order[k];
      int[] rows = rows(k);
      for (int e = 0; e < layout.matrix.entries(node); e++) {
        int row = layout.ranks[layout.matrix.index(node, e)];
        if (row > k) {
          int at = starts[k] + Arrays.binarySearch(rows, row) - (k - rows[0]);
          values.set(at, values.high[at], values.low[at] + layout.matrix.value(node, e));
        }
      }
      values.high[starts[k]] = Math.max(-HUGE, Math.min(HUGE, diagonal[node]));
      magnitudes[k] = Math.abs(values.high[starts[k]]);
    }
  }

  /**
   * Updates the column that is the i-th of these rows, by the one whose entries start at an offset.
   */
  private void update(int[] rows, int at, int i) {
    int target = rows[i];
    int[] targetRows = rows(target);
    int place = target - targetRows[0];
    int into = starts[target] - place;
    magnitudes[target] += Math.abs(undivided.high[i] * values.high[at + i]);
    for (int r = i; r < rows.length; r++, place++) {
      if (targetRows[place] != rows[r]) {
        place = Arrays.binarySearch(targetRows, place, targetRows.length, rows[r]);
      }
      values.subtractProduct(into + place, values, at + r, undivided, i);
    }
  }
}
