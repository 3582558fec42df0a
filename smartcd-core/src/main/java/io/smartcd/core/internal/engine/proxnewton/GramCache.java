package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linalg.Passes;
import java.util.Arrays;
import java.util.function.IntConsumer;

/**
 * The entries of M'WM among the columns that have been in a working set. They are computed only
 * once the sweeps would have saved what they cost, so at worst they double the work.
 */
final class GramCache {
  private static final int TILE = DenseKernel.TILE;
  // Dense products are computed four at a time, from columns that are in cache.
  private static final double DENSE_COST = 0.3;

  private final Lines columns;
  private final int capacity;
  // Each column's place, or −1; and the triangle up to each place's diagonal.
  private final int[] places;
  private final int[] members;
  private final double[][] triangle;
  private int size;
  private double credit;

  GramCache(Lines columns) {
    this.columns = columns;
    // The triangle and a working set's square take at most half as many entries as the matrix.
    capacity = (int) Math.min(columns.count(), Math.sqrt((double) columns.entries() / 3));
    places = new int[columns.count()];
    Arrays.fill(places, -1);
    members = new int[capacity];
    triangle = new double[capacity][];
  }

  /** Forgets the entries, as it must when the curvatures change. */
  void clear() {
    for (int k = 0; k < size; k++) {
      places[members[k]] = -1;
    }
    size = 0;
  }

  /** Returns how many more sweeps on a set would pay for its entries; infinity if none would. */
  double sweepsToPay(int[] set) {
    double saving = saving(set);
    return saving > 0 ? Math.max(0, (price(set) - credit) / saving) : Double.POSITIVE_INFINITY;
  }

  /** Notes sweeps on a set, made with or without its entries. */
  void earn(int[] set, double sweeps) {
    credit += sweeps * Math.max(0, saving(set));
  }

  /** Returns the Hessian of a set that has been paid for. */
  Hessian hessian(int[] set, double[] curvatures, Passes passes) {
    credit -= price(set);
    if (size + missing(set) > capacity) {
      clear();
    }
    int known = size;
    for (int j : set) {
      if (places[j] < 0) {
        triangle[size] = new double[size + 1];
        members[size] = j;
        places[j] = size++;
      }
    }
    // The last tiles are the longest, so they start first.
    int tiles = (size - known + TILE - 1) / TILE;
    IntConsumer task = tile -> compute(known + TILE * (tiles - 1 - tile), curvatures);
    (passes.team().sizeFor((size - known) * entries(set)) == 1 ? Passes.SERIAL : passes)
        .team()
        .run(tiles, task);
    double[][] rows = new double[set.length][set.length];
    double[] diagonal = new double[set.length];
    for (int k = 0; k < set.length; k++) {
      int own = places[set[k]];
      for (int l = 0; l < set.length; l++) {
        int other = places[set[l]];
        rows[k][l] = other <= own ? triangle[own][other] : triangle[other][own];
      }
      diagonal[k] = rows[k][k];
    }
    return new Hessian.Gram(rows, diagonal);
  }

  private void compute(int first, double[] curvatures) {
    int count = Math.min(TILE, size - first);
    double[][] weighted = new double[TILE][curvatures.length];
    for (int t = 0; t < count; t++) {
      columns.addTo(members[first + t], 1, weighted[t]);
      for (int i = 0; i < curvatures.length; i++) {
        weighted[t][i] *= curvatures[i];
      }
    }
    double[] products = new double[TILE];
    for (int other = 0; other < first + count; other++) {
      if (columns instanceof DenseLines dense) {
        DenseKernel.BEST.dots(dense.line(members[other]), weighted, products);
      }
      for (int t = Math.max(0, other - first); t < count; t++) {
        triangle[first + t][other] =
            columns instanceof DenseLines ? products[t] : columns.dot(members[other], weighted[t]);
      }
    }
  }

  private double saving(int[] set) {
    return set.length > capacity ? 0 : 2 * entries(set) - (double) set.length * set.length;
  }

  private double price(int[] set) {
    int missing = missing(set);
    double pairs =
        size + missing > capacity
            ? set.length * (set.length / 2.0)
            : missing * (size + missing / 2.0);
    double each = entries(set) / set.length * (columns instanceof DenseLines ? DENSE_COST : 1);
    return pairs * each + 2.0 * missing * columns.length();
  }

  private int missing(int[] set) {
    int missing = 0;
    for (int j : set) {
      missing += places[j] < 0 ? 1 : 0;
    }
    return missing;
  }

  private double entries(int[] set) {
    long entries = 0;
    for (int j : set) {
      entries += columns.entries(j);
    }
    return (double) entries;
  }
}
