package io.smartcd.core.internal.newton;

import io.smartcd.api.internal.SparseLines;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The factorisation LDL' of a symmetric quasi-definite matrix, which needs no pivoting. The entries
 * off the diagonal are fixed; each factorisation gives a diagonal and may leave nodes out.
 */
final class SparseLdl {
  private final SparseLines matrix;
  private final int[] order;
  private final int[] rank;
  private final int[] parent;
  private final int[] visited;
  private final int[] path;
  private final int[] starts;
  private final int[] ends;
  private final double[] pivots;
  private final double[] work;
  private int[] rows = {};
  private double[] values = {};
  private double cost;

  /** Takes both triangles of the entries off the diagonal, and the order of elimination. */
  SparseLdl(SparseLines matrix, int[] order) {
    this.matrix = matrix;
    this.order = order;
    int n = order.length;
    rank = new int[n];
    IntStream.range(0, n).forEach(k -> rank[order[k]] = k);
    parent = new int[n];
    visited = new int[n];
    path = new int[n];
    starts = new int[n + 1];
    ends = new int[n];
    pivots = new double[n];
    work = new double[n];
  }

  /** Lays out the factor of the nodes with a finite diagonal; false if it has too many entries. */
  boolean analyse(double[] diagonal, long mostEntries) {
    Arrays.fill(ends, 0);
    long entries = 0;
    for (int k = 0; k < order.length && entries <= mostEntries; k++) {
      parent[k] = -1;
      visited[k] = k;
      for (int e = first(k, diagonal); e < matrix.starts()[order[k] + 1]; e++) {
        for (int i = earlier(e, k, diagonal); visited[i] != k; i = parent[i]) {
          parent[i] = parent[i] < 0 ? k : parent[i];
          visited[i] = k;
          ends[i]++;
          entries++;
        }
      }
    }
    cost = (double) (matrix.entries() + 4 * entries);
    for (int k = 0; k < order.length; k++) {
      starts[k + 1] = starts[k] + ends[k];
      cost += 0.5 * ends[k] * ends[k];
    }
    return entries <= mostEntries;
  }

  /** Returns the operations of one factorisation and solve, as last analysed. */
  double cost() {
    return cost;
  }

  /** Computes the factor a row at a time, for the diagonal last analysed. */
  void factor(double[] diagonal) {
    int n = order.length;
    if (rows.length < starts[n]) {
      rows = new int[starts[n]];
      values = new double[starts[n]];
    }
    System.arraycopy(starts, 0, ends, 0, n);
    for (int k = 0; k < n; k++) {
      double pivot = diagonal[order[k]];
      for (int top = scatterRow(k, diagonal); top < n; top++) {
        int i = path[top];
        double entry = work[i];
        work[i] = 0;
        for (int e = starts[i]; e < ends[i]; e++) {
          work[rows[e]] -= values[e] * entry;
        }
        rows[ends[i]] = k;
        values[ends[i]] = entry / pivots[i];
        pivot -= entry * values[ends[i]++];
      }
      // In exact arithmetic a pivot has its diagonal's sign; cancellation must not change that.
      pivots[k] =
          pivot * diagonal[order[k]] > 0
              ? pivot
              : Math.copySign(Math.abs(pivot) + Math.abs(diagonal[order[k]]), diagonal[order[k]]);
    }
  }

  /** Replaces a right-hand side by the solution, which is 0 at each node left out. */
  void solve(double[] b) {
    int n = order.length;
    Arrays.setAll(work, k -> b[order[k]]);
    for (int k = 0; k < n; k++) {
      for (int e = starts[k]; e < ends[k]; e++) {
        work[rows[e]] -= values[e] * work[k];
      }
    }
    for (int k = n - 1; k >= 0; k--) {
      double sum = work[k] / pivots[k];
      for (int e = starts[k]; e < ends[k]; e++) {
        sum -= values[e] * work[rows[e]];
      }
      work[k] = sum;
      b[order[k]] = sum;
    }
    Arrays.fill(work, 0);
  }

  /**
   * Loads row k, and lists its factor's pattern in the tail of {@code path}, whose start it
   * returns.
   */
  private int scatterRow(int k, double[] diagonal) {
    int top = order.length;
    visited[k] = k;
    int node = order[k];
    for (int e = first(k, diagonal); e < matrix.starts()[node + 1]; e++) {
      int i = earlier(e, k, diagonal);
      if (i < k) {
        work[i] = matrix.value(node, e - matrix.starts()[node]);
      }
      int length = 0;
      for (; visited[i] != k; i = parent[i]) {
        path[length++] = i;
        visited[i] = k;
      }
      while (length > 0) {
        path[--top] = path[--length];
      }
    }
    return top;
  }

  /** Returns where row k's entries start, or where they end if the node is left out. */
  private int first(int k, double[] diagonal) {
    return matrix.starts()[Double.isFinite(diagonal[order[k]]) ? order[k] : order[k] + 1];
  }

  /** Returns the rank of an entry's node if that is kept and comes before k, else k. */
  private int earlier(int entry, int k, double[] diagonal) {
    int node = matrix.indices()[entry];
    return rank[node] < k && Double.isFinite(diagonal[node]) ? rank[node] : k;
  }
}
