package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;

/**
 * The factorisation LDL' of a symmetric quasi-definite matrix, which needs no pivoting. Each
 * factorisation takes a diagonal, and reads the other entries from the layout's matrix. It is
 * left-looking: each panel collects the updates of the earlier ones that reach it, then factors
 * itself.
 */
public final class SparseLdl implements Ldl {
  private static final int TILE = DenseKernel.TILE;
  // A pivot below this share of the terms that cancelled in it is rounding.
  private static final double CANCELLED = 1e-15;
  // Such a pivot, or an infinite one, becomes this large, which leaves its node out of the system.
  private static final double HUGE = 1e100;
  // An update with fewer products for each column than this is quicker without the dense kernel.
  private static final int WORTH_TILING = 48;

  // Vector code is very slow until it is compiled, which a small factor never repays.
  private static final double WORTH_VECTORS = 1e7;

  private final Supernodes layout;
  private final SparseLines matrix;
  private final DenseKernel kernel;
  // Each panel is stored by columns.
  private final int[] offsets;
  private final double[] values;
  private final double[] pivots;
  private final double[] magnitudes;
  // The panels that update each panel next, as linked lists, and the first row that each has left.
  private final int[] waiting;
  private final int[] nextWaiting;
  private final int[] cursors;
  private final int[] places;
  private final double[] factors = new double[TILE * Supernodes.WIDEST];
  private final double[] products;
  private final double[] work;

  /** Makes room for a factor. */
  public SparseLdl(Supernodes layout) {
    this.layout = layout;
    matrix = layout.matrix;
    kernel = layout.cost() >= WORTH_VECTORS ? DenseKernel.BEST : new ScalarKernel();
    offsets = new int[layout.count + 1];
    int tallest = 0;
    for (int p = 0; p < layout.count; p++) {
      offsets[p + 1] = offsets[p] + width(p) * layout.rows[p].length;
      tallest = Math.max(tallest, layout.rows[p].length);
    }
    int n = layout.order.length;
    values = new double[offsets[layout.count]];
    pivots = new double[n];
    magnitudes = new double[n];
    waiting = new int[layout.count];
    nextWaiting = new int[layout.count];
    cursors = new int[layout.count];
    places = new int[n];
    products = new double[TILE * tallest];
    work = new double[n];
  }

  /** Returns the cost of one factorisation and a few solves, in scalar operations. */
  public static double cost(Supernodes layout) {
    return layout.cost() + 8.0 * layout.entries();
  }

  @Override
  public void factor(double[] diagonal) {
    Arrays.fill(values, 0);
    Arrays.fill(waiting, -1);
    for (int p = 0; p < layout.count; p++) {
      load(p, diagonal);
      int source = waiting[p];
      while (source >= 0) {
        int following = nextWaiting[source];
        update(p, source);
        source = following;
      }
      factorPanel(p, diagonal);
      enqueue(p, width(p));
    }
  }

  @Override
  public void solve(double[] b) {
    int[] order = layout.order;
    for (int k = 0; k < order.length; k++) {
      work[k] = b[order[k]];
    }
    for (int k = 0; k < order.length; k++) {
      int p = layout.panelOf[k];
      int[] rows = layout.rows[p];
      int at = offsets[p] + (k - rows[0]) * rows.length;
      double entry = work[k];
      for (int i = k - rows[0] + 1; i < rows.length; i++) {
        work[rows[i]] -= values[at + i] * entry;
      }
    }
    for (int k = order.length - 1; k >= 0; k--) {
      int p = layout.panelOf[k];
      int[] rows = layout.rows[p];
      int at = offsets[p] + (k - rows[0]) * rows.length;
      double sum = work[k] / pivots[k];
      for (int i = k - rows[0] + 1; i < rows.length; i++) {
        sum -= values[at + i] * work[rows[i]];
      }
      work[k] = sum;
      b[order[k]] = sum;
    }
  }

  private int width(int panel) {
    return layout.firsts[panel + 1] - layout.firsts[panel];
  }

  private void load(int panel, double[] diagonal) {
    int[] rows = layout.rows[panel];
    for (int i = 0; i < rows.length; i++) {
      places[rows[i]] = i;
    }
    double[] given = matrix.values();
    for (int c = 0; c < width(panel); c++) {
      int node = layout.order[rows[c]];
      int at = offsets[panel] + c * rows.length;
      for (int e = matrix.starts()[node]; e < matrix.starts()[node + 1]; e++) {
        int row = layout.ranks[matrix.indices()[e]];
        if (row > rows[c]) {
          values[at + places[row]] += given == null ? 1 : given[e];
        }
      }
      values[at + c] = Math.max(-HUGE, Math.min(HUGE, diagonal[node]));
      magnitudes[rows[c]] = Math.abs(values[at + c]);
    }
  }

  private void enqueue(int panel, int cursor) {
    cursors[panel] = cursor;
    if (cursor < layout.rows[panel].length) {
      int target = layout.panelOf[layout.rows[panel][cursor]];
      nextWaiting[panel] = waiting[target];
      waiting[target] = panel;
    }
  }

  private void update(int target, int source) {
    int[] rows = layout.rows[source];
    int end = cursors[source];
    while (end < rows.length && rows[end] < layout.firsts[target + 1]) {
      end++;
    }
    subtract(target, source, 0, width(source), cursors[source], end);
    enqueue(source, end);
  }

  /** Updates the target's columns that are the source's rows [from, to), by its columns [a, b). */
  private void subtract(int target, int source, int a, int b, int from, int to) {
    int height = layout.rows[source].length;
    if (to - from > 1 && b - a > 1 && (b - a) * (height - from) >= WORTH_TILING) {
      for (int i = from; i < to; i += TILE) {
        subtractTile(target, source, a, b, i, Math.min(TILE, to - i));
      }
      return;
    }
    int[] rows = layout.rows[source];
    int targetHeight = layout.rows[target].length;
    for (int c = a; c < b; c++) {
      int at = offsets[source] + c * height;
      for (int i = from; i < to; i++) {
        double factor = values[at + i] * pivots[rows[c]];
        int into = offsets[target] + places[rows[i]] * targetHeight;
        magnitudes[rows[i]] += Math.abs(factor * values[at + i]);
        for (int r = i; r < height; r++) {
          values[into + places[rows[r]]] -= factor * values[at + r];
        }
      }
    }
  }

  private void subtractTile(int target, int source, int a, int b, int from, int count) {
    int[] rows = layout.rows[source];
    int corner = offsets[source] + a * rows.length + from;
    for (int c = 0; c < b - a; c++) {
      for (int t = 0; t < count; t++) {
        factors[TILE * c + t] = values[corner + c * rows.length + t] * pivots[rows[a + c]];
      }
    }
    int height = rows.length - from;
    kernel.multiply(values, corner, rows.length, height, factors, b - a, products);
    for (int t = 0; t < count; t++) {
      int into = offsets[target] + places[rows[from + t]] * layout.rows[target].length;
      magnitudes[rows[from + t]] += Math.abs(products[t * height + t]);
      for (int r = t; r < height; r++) {
        values[into + places[rows[from + r]]] -= products[t * height + r];
      }
    }
  }

  private void factorPanel(int panel, double[] diagonal) {
    int[] rows = layout.rows[panel];
    int width = width(panel);
    for (int c = 0; c < width; c++) {
      int tile = c - c % TILE;
      if (c > 0) {
        // A tile takes the earlier tiles' updates at once, and its own a column at a time.
        subtract(
            panel,
            panel,
            c == tile ? 0 : tile,
            c,
            c,
            c == tile ? Math.min(width, c + TILE) : c + 1);
      }
      int at = offsets[panel] + c * rows.length;
      double sign = Math.copySign(1, diagonal[layout.order[rows[c]]]);
      double pivot =
          sign * values[at + c] > CANCELLED * magnitudes[rows[c]] ? values[at + c] : sign * HUGE;
      pivots[rows[c]] = pivot;
      double inverse = 1 / pivot;
      for (int r = at + c + 1; r < at + rows.length; r++) {
        values[r] *= inverse;
      }
    }
  }
}
