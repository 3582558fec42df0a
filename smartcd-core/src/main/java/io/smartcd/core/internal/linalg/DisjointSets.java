package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.Vectors;

/** A partition of the numbers from 0, by union-find with path halving. */
public final class DisjointSets {
  private final int[] parents;

  /** Starts with each number alone. */
  public DisjointSets(int size) {
    parents = Vectors.counting(size);
  }

  /** Merges the sets of two numbers. */
  public void join(int a, int b) {
    parents[root(a)] = root(b);
  }

  /** Returns the number that stands for a set. */
  public int root(int member) {
    int root = member;
    while (parents[root] != root) {
      parents[root] = parents[parents[root]];
      root = parents[root];
    }
    return root;
  }
}
