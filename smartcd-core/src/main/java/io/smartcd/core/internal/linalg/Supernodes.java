package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The layout of a factor: runs of consecutive columns that share their rows, as dense panels. */
public final class Supernodes {
  /** The share of a scalar operation that a product costs in a wide panel. */
  public static final double DENSE_COST = 0.2;

  // A wider panel would not stay in cache while it updates another.
  static final int WIDEST = 64;
  // A column joins a panel if the zeros that the panel then stores are at most this share of it.
  private static final double ZEROS = 0.15;
  private static final double ZEROS_AMONG_TWINS = 0.25;
  private static final int WIDE = 8;
  // What one panel's update of another costs besides its products.
  private static final double UPDATE_COST = 12;

  final SparseLines matrix;
  final int[] order;
  final int[] ranks;
  final int[] panelOf;
  // Each panel's first column, and its rows in ascending order, which start with its own columns.
  final int[] firsts;
  final int[][] rows;
  int count;
  private long entries;
  private double cost;

  // The panels whose first row below the diagonal is each column, as linked lists.
  private final int[] children;
  private final int[] siblings;
  private final int[] inPanel;
  private final int[] inColumn;
  private final int[] column;
  private final int[] open;
  private int height;
  private long zeros;

  private Supernodes(SparseLines matrix, int[] order) {
    this.matrix = matrix;
    this.order = order;
    ranks = EliminationTree.ranks(order);
    int n = order.length;
    panelOf = new int[n];
    firsts = new int[n + 1];
    rows = new int[n][];
    children = new int[n];
    Arrays.fill(children, -1);
    siblings = new int[n];
    inPanel = children.clone();
    inColumn = children.clone();
    column = new int[n];
    open = new int[n];
  }

  /**
   * Lays out the factor of a symmetric pattern. Returns null if ordering it would cost more than
   * the budget, or if it would have too many entries.
   *
   * @param first the nodes to eliminate first, no two of which are linked
   */
  public static @Nullable Supernodes of(
      SparseLines matrix, boolean[] first, double budget, long mostEntries) {
    int[] order = MinimumDegree.order(matrix, first, budget);
    return order == null
        ? null
        : inOrder(matrix, EliminationTree.postorder(matrix, order), mostEntries);
  }

  /** Returns the layout of a matrix in this order if it has the same pattern, and else null. */
  public @Nullable Supernodes forMatrix(SparseLines other) {
    return Arrays.equals(matrix.starts(), other.starts())
            && Arrays.equals(matrix.indices(), other.indices())
        ? inOrder(other, order, Long.MAX_VALUE)
        : null;
  }

  private static @Nullable Supernodes inOrder(SparseLines matrix, int[] order, long mostEntries) {
    Supernodes layout = new Supernodes(matrix, order);
    for (int k = 0; k < order.length && layout.entries <= mostEntries; k++) {
      layout.add(k);
    }
    layout.close(order.length);
    return layout.entries <= mostEntries ? layout : null;
  }

  /** Returns the cost of one factorisation, in scalar operations. */
  public double cost() {
    return cost;
  }

  public long entries() {
    return entries;
  }

  private void add(int k) {
    int length = gather(k);
    int width = k - firsts[count];
    if (width > 0 && !joins(k, length, width)) {
      close(k);
      length = gatherChildren(k, length);
    }
    for (int t = 0; t < length; t++) {
      if (inPanel[column[t]] != count) {
        inPanel[column[t]] = count;
        open[height++] = column[t];
      }
    }
    panelOf[k] = count;
  }

  /** Returns whether column k continues the open panel, and if so counts the zeros that adds. */
  private boolean joins(int k, int length, int width) {
    long added = 0;
    for (int t = 0; t < length; t++) {
      added += inPanel[column[t]] == count ? 0 : 1;
    }
    // A column that the panel does not update can join only if it has just the same rows below.
    boolean child = inPanel[k] == count;
    boolean twin = added == 1 && length - 1 == height - width;
    boolean joins =
        width < WIDEST
            && (child || twin)
            && zeros + added * width
                <= (child ? ZEROS : ZEROS_AMONG_TWINS) * (width + 1) * (height + added);
    zeros += joins ? added * width : 0;
    return joins;
  }

  /** Lists the rows of column k, but for those that only the open panel gives it. */
  private int gather(int k) {
    int length = include(k, k, 0);
    for (int e = matrix.starts()[order[k]]; e < matrix.starts()[order[k] + 1]; e++) {
      length = include(k, ranks[matrix.indices()[e]], length);
    }
    return gatherChildren(k, length);
  }

  private int gatherChildren(int k, int from) {
    int length = from;
    for (; children[k] >= 0; children[k] = siblings[children[k]]) {
      for (int row : rows[children[k]]) {
        length = include(k, row, length);
      }
    }
    return length;
  }

  private int include(int k, int row, int length) {
    if (row < k || inColumn[row] == k) {
      return length;
    }
    inColumn[row] = k;
    column[length] = row;
    return length + 1;
  }

  private void close(int end) {
    int[] own = Arrays.copyOf(open, height);
    Arrays.sort(own);
    int width = end - firsts[count];
    if (width < height) {
      siblings[count] = children[own[width]];
      children[own[width]] = count;
    }
    entries += (long) width * height;
    double below = height - width / 2.0;
    cost +=
        below * below / 2 * (width >= WIDE ? 1 + DENSE_COST * width : width) + UPDATE_COST * height;
    rows[count++] = own;
    firsts[count] = end;
    height = 0;
    zeros = 0;
  }
}
