package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;

/** The tree in which each column of a factor is the child of the first row below its diagonal. */
final class EliminationTree {
  private EliminationTree() {}

  /**
   * Returns an order with the same fill, which has the leaves first, and then each subtree
   * consecutive. Siblings with the same rows can then share a panel, though each has leaves of its
   * own.
   */
  static int[] postorder(SparseLines pattern, int[] order) {
    int n = order.length;
    int[] parents = parents(pattern, order);
    int[] sizes = new int[n + 1];
    for (int k = 0; k < n; k++) {
      sizes[parents[k]] += ++sizes[k];
    }
    // Each subtree takes the end of what is left of its parent's range.
    int[] ends = new int[n + 1];
    ends[n] = n;
    int[] reordered = new int[n];
    boolean[] leaves = new boolean[n];
    for (int k = n - 1; k >= 0; k--) {
      ends[k] = ends[parents[k]] - 1;
      ends[parents[k]] -= sizes[k];
      reordered[ends[k]] = order[k];
      leaves[order[k]] = sizes[k] == 1;
    }
    int[] parted = new int[n];
    int count = 0;
    for (int pass = 0; pass < 2; pass++) {
      for (int node : reordered) {
        if (leaves[node] == (pass == 0)) {
          parted[count++] = node;
        }
      }
    }
    return parted;
  }

  /** Returns each node's position in an order. */
  static int[] ranks(int[] order) {
    int[] ranks = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      ranks[order[k]] = k;
    }
    return ranks;
  }

  /** Liu's method, with path compression. A root's parent is n. */
  private static int[] parents(SparseLines pattern, int[] order) {
    int n = order.length;
    int[] ranks = ranks(order);
    int[] parents = new int[n];
    Arrays.fill(parents, n);
    int[] ancestors = parents.clone();
    for (int k = 0; k < n; k++) {
      for (int e = pattern.starts()[order[k]]; e < pattern.starts()[order[k] + 1]; e++) {
        int i = ranks[pattern.indices()[e]];
        while (i < k) {
          int above = ancestors[i];
          ancestors[i] = k;
          parents[i] = above == n ? k : parents[i];
          i = above;
        }
      }
    }
    return parents;
  }
}
