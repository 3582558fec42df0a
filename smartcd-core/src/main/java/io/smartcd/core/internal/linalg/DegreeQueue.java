package io.smartcd.core.internal.linalg;

import java.util.stream.IntStream;

/** Nodes by degree, in one doubly linked list a degree. */
final class DegreeQueue {
  // Entry nodes + d heads the circular list of degree d.
  private final int[] next;
  private final int[] previous;
  private final int nodes;
  private int least;

  DegreeQueue(int nodes) {
    this.nodes = nodes;
    next = IntStream.rangeClosed(0, 2 * nodes).toArray();
    previous = next.clone();
  }

  void add(int node, int degree) {
    int head = nodes + degree;
    next[node] = next[head];
    previous[node] = head;
    previous[next[head]] = node;
    next[head] = node;
    least = Math.min(least, degree);
  }

  void remove(int node) {
    next[previous[node]] = next[node];
    previous[next[node]] = previous[node];
  }

  int removeLeast() {
    while (next[nodes + least] >= nodes) {
      least++;
    }
    int node = next[nodes + least];
    remove(node);
    return node;
  }
}
