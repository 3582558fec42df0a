package io.smartcd.problems;

import io.smartcd.api.data.Program;
import io.smartcd.api.internal.linalg.Lines;
import java.util.Comparator;
import java.util.stream.IntStream;

/**
 * A combination y of a programme's rows. The rows limit y·Ax from above, and the bounds limit
 * (A'y)·x from below: by x_j's lower bound where (A'y)_j is positive, and by its upper bound where
 * it is negative. If the limits cross, no point is feasible.
 */
final class FarkasProof {
  // A sum below this share of its terms counts as 0, as it does when a ray is verified.
  private static final double CANCELLED = 1e-12;
  // Part of a ray replaces the whole only if its limits cross by this share of their terms.
  private static final double MARGIN = 1e-9;
  // The parts tried grow by this factor, so there are only O(log rows) tests.
  private static final double GROWTH = 1.1;

  private final double[] lower;
  private final double[] upper;
  private final double[] rowLower;
  private final double[] rowUpper;
  private final Lines rows;
  private final double[] y;
  private final double[] sums;
  private final double[] sizes;

  private FarkasProof(Program program) {
    lower = program.lower();
    upper = program.upper();
    rowLower = program.rows().lower();
    rowUpper = program.rows().upper();
    rows = Lines.rowsOf(program.rows().matrix());
    y = new double[rows.count()];
    sums = new double[lower.length];
    sizes = new double[lower.length];
  }

  /**
   * Returns a verified ray's heaviest rows, as few as still prove it. An iterative solver leaves a
   * little weight on rows that play no part.
   */
  static FarkasProof within(Program program, double[] ray) {
    FarkasProof proof = new FarkasProof(program);
    int[] order = proof.heaviestFirst(ray);
    double nextTry = 1;
    for (int k = 0; k < order.length; k++) {
      proof.add(order[k], ray[order[k]]);
      if (k + 1 >= nextTry) {
        if (proof.holds()) {
          break;
        }
        nextTry = Math.floor(GROWTH * (k + 1));
      }
    }
    return proof;
  }

  boolean usesRow(int i) {
    return y[i] != 0;
  }

  boolean usesLowerBound(int j) {
    return sums[j] > CANCELLED * sizes[j] && Double.isFinite(lower[j]);
  }

  boolean usesUpperBound(int j) {
    return sums[j] < -CANCELLED * sizes[j] && Double.isFinite(upper[j]);
  }

  private int[] heaviestFirst(double[] ray) {
    double[] weights = new double[ray.length];
    for (int i = 0; i < ray.length; i++) {
      // An empty row has weight only through its bound.
      double largest = 0;
      for (int k = 0; k < rows.entries(i); k++) {
        largest = Math.max(largest, Math.abs(rows.value(i, k)));
      }
      weights[i] = largest == 0 ? Double.POSITIVE_INFINITY : Math.abs(ray[i]) * largest;
    }
    return IntStream.range(0, ray.length)
        .filter(i -> ray[i] != 0)
        .boxed()
        .sorted(Comparator.comparingDouble(i -> -weights[i]))
        .mapToInt(i -> i)
        .toArray();
  }

  private void add(int i, double weight) {
    y[i] = weight;
    for (int k = 0; k < rows.entries(i); k++) {
      sums[rows.index(i, k)] += weight * rows.value(i, k);
      sizes[rows.index(i, k)] += Math.abs(weight * rows.value(i, k));
    }
  }

  private boolean holds() {
    double excess = 0;
    for (int i = 0; i < y.length; i++) {
      double term = usesRow(i) ? y[i] * (y[i] > 0 ? rowUpper[i] : rowLower[i]) : 0;
      excess -= term + MARGIN * Math.abs(term);
    }
    for (int j = 0; j < sums.length; j++) {
      if (Math.abs(sums[j]) > CANCELLED * sizes[j]) {
        double bound = sums[j] > 0 ? lower[j] : upper[j];
        excess += sums[j] * bound - MARGIN * sizes[j] * Math.abs(bound);
      }
    }
    return excess > 0;
  }
}
