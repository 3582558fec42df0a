package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The factorisation LDL' of a symmetric quasi-definite matrix, which needs no pivoting. Each
 * factorisation takes a diagonal, and reads the other entries from the layout's matrix. It is
 * left-looking: each panel collects the updates of the earlier ones that reach it, then factors
 * itself. Short panels are right-looking.
 */
public final class SparseLdl implements Ldl {
  private static final int TILE = DenseKernel.TILE;
  // A pivot below this share of the terms that cancelled in it is rounding.
  private static final double CANCELLED = 1e-15;
  // Such a pivot, or an infinite one, becomes this large, which leaves its node out of the system.
  private static final double HUGE = 1e100;
  // An update with fewer products for each column than this is quicker without the dense kernel.
  private static final int WORTH_TILING = 48;
  private static final int TALL = 64;
  // A panel of up to so many rows updates the later ones at once, which spares it the lists.
  private static final int SHORT = 8;

  // Vector code is very slow until it is compiled, which a small factor never repays.
  private static final double WORTH_VECTORS = 1e7;

  private final Supernodes layout;
  private final SparseLines matrix;
  private final DenseKernel kernel;
  private final BooleanSupplier stopped;
  private final Panels panels;
  private final int[] offsets;
  private final double[] values;
  private final double[] pivots;
  private final double[] magnitudes;
  private final boolean[] negative;
  // The panels that update each panel next, as linked lists, and the first row that each has left.
  private final int[] waiting;
  private final int[] nextWaiting;
  private final int[] cursors;
  private final int[] places;
  private final double[] factors = new double[TILE * Supernodes.WIDEST];
  private final double[] products;
  // Where each link of the matrix is stored, or −1 if its mirror image is; and each diagonal entry.
  private final int[] linkPositions;
  private final int[] diagonalPositions;
  // Where the products of the entries of each short column go, one column after another.
  private final int[] productPositions;

  /** Makes room for a factor, given whether the solve has reached a limit. */
  public SparseLdl(Supernodes layout, BooleanSupplier stopped) {
    this.stopped = stopped;
    this.layout = layout;
    matrix = layout.matrix;
    kernel = layout.cost() >= WORTH_VECTORS ? DenseKernel.BEST : new ScalarKernel();
    panels = new Panels(layout);
    offsets = panels.offsets;
    values = panels.values;
    pivots = panels.pivots;
    int n = layout.order.length;
    magnitudes = new double[n];
    negative = new boolean[n];
    waiting = new int[layout.count];
    nextWaiting = new int[layout.count];
    cursors = new int[layout.count];
    places = new int[n];
    products = new double[TILE * panels.tallest];
    linkPositions = new int[(int) matrix.entries()];
    diagonalPositions = new int[n];
    for (int node = 0; node < n; node++) {
      int column = layout.ranks[node];
      diagonalPositions[node] = panels.position(column, column);
      for (int e = matrix.starts()[node]; e < matrix.starts()[node + 1]; e++) {
        int row = layout.ranks[matrix.indices()[e]];
        linkPositions[e] = row > column ? panels.position(row, column) : -1;
      }
    }
    productPositions = productPositions();
  }

  /** Returns the cost of one factorisation and a few solves, in scalar operations. */
  public static double cost(Supernodes layout) {
    return layout.cost() + 8.0 * layout.entries();
  }

  @Override
  public boolean factor(double[] diagonal) {

    load(diagonal);
    Arrays.fill(waiting, -1);
    for (int p = 0, product = 0; p < layout.count; p++) {
      int[] rows = layout.rows[p];
      for (int i = 0; i < rows.length && (waiting[p] >= 0 || rows.length > SHORT); i++) {
        places[rows[i]] = i;
      }
      int source = waiting[p];
      while (source >= 0) {
        int following = nextWaiting[source];
        update(p, source);
        source = following;
      }
      if (rows.length <= SHORT) {
        product = factorShort(p, product);
        continue;
      }
      factorPanel(p);
      enqueue(p, width(p));
      // Only tall panels take long enough to be worth a look at the clock.
      if (rows.length >= TALL && stopped.getAsBoolean()) {
        return false;
      }
    }
    return true;
  }

  @Override
  public void solve(double[] b) {
    panels.solve(b);
  }

  private int width(int panel) {
    return panels.width(panel);
  }

  private void load(double[] diagonal) {
    Arrays.fill(values, 0);
    double[] given = matrix.values();
    for (int e = 0; e < linkPositions.length; e++) {
      if (linkPositions[e] >= 0) {
        values[linkPositions[e]] += given == null ? 1 : given[e];
      }
    }
    for (int node = 0; node < diagonalPositions.length; node++) {
      double entry = diagonal[node] > HUGE ? HUGE : diagonal[node] < -HUGE ? -HUGE : diagonal[node];
      values[diagonalPositions[node]] = entry;
      magnitudes[layout.ranks[node]] = Math.abs(entry);
      negative[layout.ranks[node]] = Math.copySign(1, entry) < 0;
    }
  }

  private int[] productPositions() {
    IntStream.Builder positions = IntStream.builder();
    for (int p = 0; p < layout.count; p++) {
      int[] rows = layout.rows[p];
      for (int c = 0; c < width(p) && rows.length <= SHORT; c++) {
        for (int i = c + 1; i < rows.length; i++) {
          for (int r = i; r < rows.length; r++) {
            positions.add(panels.position(rows[r], rows[i]));
          }
        }
      }
    }
    return positions.build().toArray();
  }

  /** Factors a short panel and applies its updates, given its first product. Returns the next. */
  private int factorShort(int panel, int first) {
    int[] rows = layout.rows[panel];
    int product = first;
    for (int c = 0, at = offsets[panel]; c < width(panel); c++, at += rows.length) {
      double pivot = divide(rows[c], at + c, rows.length - c);
      for (int i = c + 1; i < rows.length; i++) {
        double factor = values[at + i] * pivot;
        magnitudes[rows[i]] += Math.abs(factor * values[at + i]);
        for (int r = i; r < rows.length; r++) {
          values[productPositions[product++]] -= factor * values[at + r];
        }
      }
    }
    return product;
  }

  /** Divides a column, whose diagonal entry is at a position, by its pivot, and returns that. */
  private double divide(int column, int position, int height) {
    double sign = negative[column] ? -1 : 1;
    double pivot =
        sign * values[position] > CANCELLED * magnitudes[column] ? values[position] : sign * HUGE;
    pivots[column] = pivot;
    double inverse = 1 / pivot;
    for (int r = position + 1; r < position + height; r++) {
      values[r] *= inverse;
    }
    return pivot;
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

  private void factorPanel(int panel) {
    int[] rows = layout.rows[panel];
    int width = width(panel);
    boolean apart = panels.noteIfApart(panel);
    for (int c = 0; c < width; c++) {
      int tile = c - c % TILE;
      if (c > 0 && !apart) {
        // A tile takes the earlier tiles' updates at once, and its own a column at a time.
        subtract(
            panel,
            panel,
            c == tile ? 0 : tile,
            c,
            c,
            c == tile ? Math.min(width, c + TILE) : c + 1);
      }
      divide(rows[c], offsets[panel] + c * rows.length + c, rows.length - c);
    }
  }
}
