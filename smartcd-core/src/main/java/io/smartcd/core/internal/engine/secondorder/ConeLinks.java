package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.SparseLines;
import java.util.List;

/**
 * The entries of −W² in the KKT matrix, for the scaling of the {@link Cones}. A short cone links
 * all its rows. A long one has W² = η² I + uu' − vv', and gets a node for each of u and v, which
 * keeps the matrix sparse and quasi-definite. The eigenvectors serve as u and v, so that no pivot
 * is tiny.
 */
final class ConeLinks {
  // Up to this length, a dense block has no more entries than the two further nodes.
  private static final int SHORT = 5;

  private final SparseLines pattern;
  private final double[] entries;
  private final int nodes;

  /** Takes the links that never change. */
  ConeLinks(List<Block> cones, SparseLines fixed) {
    nodes = fixed.count();
    int size = nodes + 2 * (int) cones.stream().filter(cone -> cone.size() > SHORT).count();
    int[] starts = new int[size + 1];
    forEachLink(cones, (i, j, value) -> starts[i + 1]++);
    for (int node = 0; node < size; node++) {
      starts[node + 1] += starts[node] + (node < nodes ? fixed.entries(node) : 0);
    }
    int[] indices = new int[starts[size]];
    entries = new double[indices.length];
    int[] next = starts.clone();
    forEachLink(cones, (i, j, value) -> indices[next[i]++] = j);
    for (int node = 0; node < nodes; node++) {
      for (int k = 0; k < fixed.entries(node); k++) {
        indices[next[node] + k] = fixed.index(node, k);
        entries[next[node] + k] = fixed.value(node, k);
      }
    }
    pattern = new SparseLines(starts, indices, entries, size);
  }

  /**
   * Returns all the entries off the diagonal, each node's own first. {@link #load} rewrites those.
   */
  SparseLines pattern() {
    return pattern;
  }

  /**
   * Writes the links of a scaling, and adds the rest to a diagonal that has room for the further
   * nodes.
   */
  void load(Cones cones, double[] diagonal) {
    int further = nodes;
    for (int c = 0; c < cones.count(); c++) {
      if (cones.ends[c] - cones.starts[c] <= SHORT) {
        loadShort(cones, c, diagonal);
      } else {
        loadLong(cones, c, further, diagonal);
        further += 2;
      }
    }
  }

  private void loadShort(Cones cones, int c, double[] diagonal) {
    double square = cones.etas[c] * cones.etas[c];
    double[] w = cones.w;
    for (int i = cones.starts[c]; i < cones.ends[c]; i++) {
      diagonal[i] -= square * (2 * w[i] * w[i] + (i == cones.starts[c] ? -1 : 1));
      int at = pattern.starts()[i];
      for (int j = cones.starts[c]; j < cones.ends[c]; j++) {
        if (j != i) {
          entries[at++] = -2 * square * w[i] * w[j];
        }
      }
    }
  }

  /**
   * With r the norm of w's tail, W² / η² has the eigenvalues (w₀ ± r)² along (1, ±tail / r), and
   * else 1.
   */
  private void loadLong(Cones cones, int c, int further, double[] diagonal) {
    int head = cones.starts[c];
    double eta = cones.etas[c];
    double[] w = cones.w;
    double radius = Math.sqrt(cones.tailDot(c, w, w));
    double stretch = w[head] + radius;
    double size = eta * Math.sqrt(radius * stretch);
    int[] starts = pattern.starts();
    for (int i = head; i < cones.ends[c]; i++) {
      diagonal[i] -= eta * eta;
      double u = i == head || radius == 0 ? size : size * w[i] / radius;
      double v = (i == head ? u : -u) / stretch;
      entries[starts[i]] = u;
      entries[starts[i] + 1] = v;
      entries[starts[further] + i - head] = u;
      entries[starts[further + 1] + i - head] = v;
    }
    diagonal[further] = 1;
    diagonal[further + 1] = -1;
  }

  private void forEachLink(List<Block> cones, Matrix.EntryVisitor visitor) {
    int further = nodes;
    for (Block cone : cones) {
      boolean isShort = cone.size() <= SHORT;
      for (int i = cone.from(); i < cone.to(); i++) {
        for (int j = isShort ? cone.from() : further;
            j < (isShort ? cone.to() : further + 2);
            j++) {
          if (j != i) {
            visitor.visit(i, j, 0);
          }
          if (!isShort) {
            visitor.visit(j, i, 0);
          }
        }
      }
      further += isShort ? 0 : 2;
    }
  }
}
