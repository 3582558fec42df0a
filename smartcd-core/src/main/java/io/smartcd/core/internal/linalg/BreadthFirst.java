package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.GraphLines;

/**
 * A numbering of a graph's nodes in which neighbours are near each other, and so share cache lines.
 */
public final class BreadthFirst {
  private BreadthFirst() {}

  /** Returns the nodes in the order of a breadth-first search of each component. */
  public static int[] order(int nodes, int[] from, int[] to) {
    GraphLines graph = GraphLines.columns(nodes, from, to);
    int[] order = new int[nodes];
    boolean[] seen = new boolean[nodes];
    int size = 0;
    for (int root = 0, next = 0; root < nodes; root++) {
      if (!seen[root]) {
        seen[root] = true;
        order[size++] = root;
      }
      for (; next < size; next++) {
        int node = order[next];
        for (int k = 0; k < graph.entries(node); k++) {
          int edge = graph.index(node, k);
          int other = from[edge] == node ? to[edge] : from[edge];
          if (!seen[other]) {
            seen[other] = true;
            order[size++] = other;
          }
        }
      }
    }
    return order;
  }
}
