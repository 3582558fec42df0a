package io.smartcd.core.internal.newton;

import io.smartcd.api.internal.SparseLines;
import java.util.Arrays;
import java.util.PriorityQueue;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a symmetric pattern for a sparse factorisation, by always eliminating a least-linked node.
 */
final class MinimumDegree {
  // Updating a node with more links than this times √n would cost more than the rest; it goes last.
  private static final int DENSE = 10;

  private MinimumDegree() {}

  /** Returns the nodes in order, or null if that would cost more than the budget. */
  static int @Nullable [] order(SparseLines pattern, double budget) {
    int n = pattern.count();
    IntPredicate sparse = v -> pattern.entries(v) <= DENSE * Math.sqrt(n);
    int[][] links = new int[n][];
    PriorityQueue<Long> queue = new PriorityQueue<>();
    for (int node : IntStream.range(0, n).filter(sparse).toArray()) {
      links[node] =
          Arrays.stream(pattern.indices(), pattern.starts()[node], pattern.starts()[node + 1])
              .filter(v -> v != node && sparse.test(v))
              .toArray();
      queue.add(key(links[node].length, node));
    }
    int left = queue.size();
    int[] order = new int[n];
    boolean[] placed = new boolean[n];
    int[] merged = new int[n];
    int count = 0;
    double cost = 0;
    while (left > 0) {
      long key = queue.remove();
      int pivot = (int) key;
      if (placed[pivot] || key != key(links[pivot].length, pivot)) {
        continue;
      }
      if (links[pivot].length == left - 1) {
        break; // What is left is a clique, for which every order is the same.
      }
      placed[pivot] = true;
      order[count++] = pivot;
      left--;
      for (int node : links[pivot]) {
        cost += links[node].length + links[pivot].length;
        links[node] = Arrays.copyOf(merged, union(links[node], links[pivot], node, pivot, merged));
        queue.add(key(links[node].length, node));
      }
      links[pivot] = new int[0];
      if (cost > budget) {
        return null;
      }
    }
    for (int node : IntStream.range(0, n).filter(v -> !placed[v]).toArray()) {
      order[count++] = node;
    }
    return order;
  }

  private static long key(int degree, int node) {
    return ((long) degree << Integer.SIZE) | node;
  }

  /** Merges two ascending lists, less two nodes, and returns the length. */
  private static int union(int[] a, int[] b, int self, int pivot, int[] out) {
    int i = 0;
    int j = 0;
    int count = 0;
    while (i < a.length || j < b.length) {
      int fromA = i < a.length ? a[i] : Integer.MAX_VALUE;
      int fromB = j < b.length ? b[j] : Integer.MAX_VALUE;
      int next = Math.min(fromA, fromB);
      i += fromA == next ? 1 : 0;
      j += fromB == next ? 1 : 0;
      if (next != self && next != pivot) {
        out[count++] = next;
      }
    }
    return count;
  }
}
