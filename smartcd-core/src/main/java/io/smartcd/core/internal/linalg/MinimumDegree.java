package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a symmetric pattern for a sparse factorisation, by approximate minimum degree (Amestoy,
 * Davis and Duff). An eliminated node becomes an element, which stands for the clique of its
 * members, and nodes with the same links are merged into one of greater weight.
 */
final class MinimumDegree {
  // Updating a node with more links than this times √n would cost more than the rest; it goes last.
  private static final int DENSE = 10;
  // Following a link misses the cache, and so costs about this many operations.
  private static final double VISIT_COST = 5;
  // If the least degree is this share of so many nodes, the rest of the factor is dense in any
  // order.
  private static final double NEARLY_FULL = 0.5;
  private static final int MANY = 200;
  private static final int[] NONE = {};

  // A node's neighbours or an element's members, and a node's elements; each with its length.
  private final int[][] links;
  private final int[] linkCounts;
  private final int[][] elements;
  private final int[] elementCounts;
  // How many nodes each one stands for; 0 once it is merged or eliminated.
  private final int[] weights;
  // The weight of each element's members, or −1 once it is absorbed; and of those outside a clique.
  private final int[] sizes;
  private final int[] outside;
  private final int[] degrees;
  private final long[] marks;
  private final int[] nextMerged;
  private final int[] lastMerged;
  private final int[] clique;
  private final long[] signatures;
  private final DegreeQueue queue;
  private final int[] order;
  private final boolean[] placed;
  private int count;
  private int left;
  private long mark;
  private double cost;

  private MinimumDegree(int n) {
    links = new int[n][];
    linkCounts = new int[n];
    elements = new int[n][];
    elementCounts = new int[n];
    weights = new int[n];
    sizes = new int[n];
    outside = new int[n];
    degrees = new int[n];
    marks = new long[n];
    nextMerged = new int[n];
    Arrays.fill(nextMerged, -1);
    lastMerged = IntStream.range(0, n).toArray();
    clique = new int[n];
    signatures = new long[n];
    queue = new DegreeQueue(n);
    order = new int[n];
    placed = new boolean[n];
  }

  /**
   * Returns the nodes in order, or null if finding it would cost more than the budget.
   *
   * @param first the nodes that must come first, no two of which are linked
   */
  static int @Nullable [] order(SparseLines pattern, boolean[] first, double budget) {
    MinimumDegree graph = new MinimumDegree(pattern.count());
    graph.load(pattern, first);
    for (int v = 0; v < first.length && graph.cost <= budget; v++) {
      if (graph.weights[v] > 0) {
        graph.degrees[v] = graph.gather(v);
        graph.queue.add(v, graph.degrees[v]);
      }
    }
    while (graph.left > 0 && graph.cost <= budget) {
      int pivot = graph.queue.removeLeast();
      if (graph.left >= MANY
          && graph.degrees[pivot] >= NEARLY_FULL * graph.left
          && graph.isNearlyFull(pivot)) {
        graph.retireAll(pivot);
      } else {
        graph.eliminate(pivot);
      }
    }
    if (graph.left > 0) {
      return null;
    }
    for (int v = 0; v < first.length; v++) {
      if (!graph.placed[v]) {
        graph.place(v);
      }
    }
    return graph.order;
  }

  private void load(SparseLines pattern, boolean[] first) {
    double most = DENSE * Math.sqrt(first.length);
    for (int v = 0; v < first.length; v++) {
      weights[v] = !first[v] && pattern.entries(v) <= most ? 1 : 0;
      left += weights[v];
    }
    for (int v = 0; v < first.length; v++) {
      int entries = first[v] || weights[v] > 0 ? pattern.entries(v) : 0;
      links[v] = new int[entries];
      elements[v] = first[v] ? NONE : new int[entries + 1];
      for (int k = 0; k < entries; k++) {
        int other = pattern.index(v, k);
        if (weights[other] > 0 && other != v) {
          links[v][linkCounts[v]++] = other;
        } else if (first[other]) {
          elements[v][elementCounts[v]++] = other;
        }
      }
      if (first[v]) {
        sizes[v] = linkCounts[v];
        place(v);
      }
    }
  }

  /** Lists and marks a node's neighbours, direct or through its elements, and returns how many. */
  private int gather(int node) {
    marks[node] = ++mark;
    int length = gather(node, 0);
    for (int k = 0; k < elementCounts[node]; k++) {
      length = gather(elements[node][k], length);
    }
    return length;
  }

  private int gather(int source, int from) {
    int length = from;
    cost += VISIT_COST * linkCounts[source];
    for (int k = 0; k < linkCounts[source]; k++) {
      int v = links[source][k];
      if (weights[v] > 0 && marks[v] != mark) {
        marks[v] = mark;
        clique[length++] = v;
      }
    }
    return length;
  }

  private void eliminate(int pivot) {
    int length = gather(pivot);
    for (int k = 0; k < elementCounts[pivot]; k++) {
      absorb(elements[pivot][k]);
    }
    retire(pivot);
    for (int k = 0; k < length; k++) {
      queue.remove(clique[k]);
      countOutside(clique[k]);
    }
    int candidates = 0;
    for (int k = 0; k < length; k++) {
      int v = clique[k];
      long hash = prune(v, pivot);
      if (degrees[v] == 0) {
        retire(v); // It has no link beyond the clique, so eliminating it now adds no fill.
      } else {
        signatures[candidates++] = (hash << Integer.SIZE) | v;
      }
    }
    mergeTwins(candidates);
    int kept = 0;
    sizes[pivot] = 0;
    for (int k = 0; k < length; k++) {
      if (weights[clique[k]] > 0) {
        sizes[pivot] += weights[clique[k]];
        clique[kept++] = clique[k];
      }
    }
    links[pivot] = Arrays.copyOf(clique, kept);
    linkCounts[pivot] = kept;
    for (int v : links[pivot]) {
      degrees[v] = Math.min(left, degrees[v] + sizes[pivot]) - weights[v];
      queue.add(v, degrees[v]);
    }
  }

  /** A degree is only a bound, so this counts the neighbours. */
  private boolean isNearlyFull(int node) {
    int weight = 0;
    for (int k = gather(node) - 1; k >= 0; k--) {
      weight += weights[clique[k]];
    }
    return weight >= NEARLY_FULL * left;
  }

  private void retireAll(int first) {
    retire(first);
    while (left > 0) {
      retire(queue.removeLeast());
    }
  }

  private void countOutside(int v) {
    cost += VISIT_COST * (2.0 * elementCounts[v] + linkCounts[v]);
    for (int k = 0; k < elementCounts[v]; k++) {
      int element = elements[v][k];
      if (marks[element] != mark) {
        marks[element] = mark;
        outside[element] = sizes[element];
      }
      outside[element] -= weights[v];
    }
  }

  /**
   * Drops the links that the pivot's element covers, bounds the others' weight, and hashes them.
   */
  private long prune(int v, int pivot) {
    long hash = 0;
    long degree = 0;
    int kept = 0;
    for (int k = 0; k < elementCounts[v]; k++) {
      int element = elements[v][k];
      if (sizes[element] >= 0 && outside[element] > 0) {
        degree += outside[element];
        hash += element;
        elements[v][kept++] = element;
      } else {
        absorb(element);
      }
    }
    elements[v][kept] = pivot;
    elementCounts[v] = kept + 1;
    kept = 0;
    for (int k = 0; k < linkCounts[v]; k++) {
      int other = links[v][k];
      if (weights[other] > 0 && marks[other] != mark) {
        degree += weights[other];
        hash += other;
        links[v][kept++] = other;
      }
    }
    linkCounts[v] = kept;
    degrees[v] = (int) Math.min(degrees[v], degree);
    return hash;
  }

  private void mergeTwins(int candidates) {
    Arrays.sort(signatures, 0, candidates);
    for (int a = 0; a < candidates; a++) {
      int v = (int) signatures[a];
      for (int b = a + 1;
          b < candidates && weights[v] > 0 && (signatures[a] ^ signatures[b]) >>> Integer.SIZE == 0;
          b++) {
        int twin = (int) signatures[b];
        if (weights[twin] > 0
            && same(links, linkCounts, v, twin)
            && same(elements, elementCounts, v, twin)) {
          weights[v] += weights[twin];
          weights[twin] = 0;
          nextMerged[lastMerged[v]] = twin;
          lastMerged[v] = lastMerged[twin];
        }
      }
    }
  }

  /** Lists keep their order as they shrink and grow, so equal sets are equal lists. */
  private static boolean same(int[][] lists, int[] lengths, int a, int b) {
    return Arrays.equals(lists[a], 0, lengths[a], lists[b], 0, lengths[b]);
  }

  private void absorb(int element) {
    sizes[element] = -1;
    links[element] = NONE;
    linkCounts[element] = 0;
  }

  private void retire(int node) {
    left -= weights[node];
    weights[node] = 0;
    for (int v = node; v >= 0; v = nextMerged[v]) {
      place(v);
    }
  }

  private void place(int node) {
    placed[node] = true;
    order[count++] = node;
  }
}
