package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.internal.spi.QuantileModel;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;

/**
 * The rows that a reduced problem keeps, and three groups of the others: above a plane, below it
 * and on it. Each group is replaced by its mean row. The loss is convex, so that is a relaxation,
 * which is exact at any plane that leaves each group on its side.
 */
final class Partition {
  private static final byte KEPT = -1;
  private static final byte ABOVE = 0;
  private static final byte BELOW = 1;
  private static final byte TIED = 2;
  private static final int GROUPS = 3;
  // A residual below this share of the mean loss is a tie. Not tuned.
  private static final double TIE = 1e-5;
  // An order statistic is estimated from a sample in which about this many rows are below it.
  private static final int PROBED = 200;

  private final QuantileModel model;
  private final CentredRows rows;
  private final SplittableRandom random;
  private final byte[] group;
  private final double[] groupWeights = new double[GROUPS];
  private double tie;

  Partition(QuantileModel model, CentredRows rows, SplittableRandom random) {
    this.model = model;
    this.rows = rows;
    this.random = random;
    group = new byte[rows.count];
  }

  void keepAll() {
    Arrays.fill(group, KEPT);
  }

  void keepNone() {
    Arrays.fill(group, ABOVE);
  }

  /**
   * Also keeps about so many rows that are nearest to a plane, and groups the others by their side.
   * If many lie on the plane, half of those kept are a sample of them.
   *
   * @param spreads the relative standard error of each row's fitted value
   */
  void keepNearest(Plane plane, double[] spreads, int size) {
    double[] r = plane.residuals;
    tie = TIE * plane.objective / rows.count;
    int ties = 0;
    for (double residual : r) {
      ties += Math.abs(residual) <= tie ? 1 : 0;
    }
    double share = size / (2.0 * ties);
    double reach =
        smallest(
            i -> Math.abs(r[i]) <= tie ? Double.POSITIVE_INFINITY : Math.abs(r[i]) / spreads[i],
            size - Math.min(ties, size / 2));
    for (int i = 0; i < r.length; i++) {
      if (group[i] == KEPT) {
        continue;
      }
      if (Math.abs(r[i]) <= tie) {
        group[i] =
            share >= 1 || random.nextDouble() < share * spreads[i] * spreads[i] ? KEPT : TIED;
      } else {
        group[i] = Math.abs(r[i]) <= reach * spreads[i] ? KEPT : r[i] > 0 ? ABOVE : BELOW;
      }
    }
  }

  /** Returns how many rows another plane does not leave on their group's side. */
  int misplaced(Plane plane) {
    int count = 0;
    for (int i = 0; i < group.length; i++) {
      count += isMisplaced(i, plane.residuals[i]) ? 1 : 0;
    }
    return count;
  }

  /** Also keeps about so many misplaced rows: those crossed first between two planes. */
  void keepCrossed(Plane from, Plane to, int size) {
    IntToDoubleFunction crossing =
        i ->
            isMisplaced(i, to.residuals[i])
                ? Math.abs(from.residuals[i] / to.residuals[i])
                : Double.POSITIVE_INFINITY;
    double reach = smallest(crossing, size);
    for (int i = 0; i < group.length; i++) {
      group[i] = crossing.applyAsDouble(i) < reach ? KEPT : group[i];
    }
  }

  /** Returns the problem of the kept rows, in order, and then the groups that are not empty. */
  ReducedLp reduce(Plane plane, Runnable heedLimits) {
    double[] weights = model.weights();
    double[] residuals = new double[GROUPS];
    Arrays.fill(groupWeights, 0);
    int kept = 0;
    for (int i = 0; i < group.length; i++) {
      if (group[i] == KEPT) {
        kept++;
      } else {
        groupWeights[group[i]] += weights[i];
        residuals[group[i]] += weights[i] * plane.residuals[i];
      }
    }
    int groups = (int) Arrays.stream(groupWeights).filter(weight -> weight > 0).count();
    ReducedLp lp = new ReducedLp(model, plane.beta, kept + groups, heedLimits);
    double[] row = new double[rows.width];
    for (int i = 0; i < group.length; i++) {
      if (group[i] == KEPT) {
        rows.copy(i, row);
        lp.add(row, plane.residuals[i], weights[i], weights[i]);
      }
    }
    double[][] sums = rows.sums(weights, group, GROUPS);
    for (int g = 0; g < GROUPS; g++) {
      double weight = groupWeights[g];
      if (weight > 0) {
        double[] mean = Arrays.stream(sums[g]).map(sum -> sum / weight).toArray();
        lp.add(mean, residuals[g] / weight, weight, weight);
      }
    }
    return lp;
  }

  /** Returns the dual point of all the rows, in which a group's rows share its u by weight. */
  double[] expand(FrischNewton solved) {
    double[] u = new double[group.length];
    int next = 0;
    for (int i = 0; i < u.length; i++) {
      if (group[i] == KEPT) {
        u[i] = solved.dual(next++);
      }
    }
    double[] rates = new double[GROUPS];
    for (int g = 0; g < GROUPS; g++) {
      rates[g] = groupWeights[g] > 0 ? solved.dual(next++) / groupWeights[g] : 0;
    }
    double[] weights = model.weights();
    for (int i = 0; i < u.length; i++) {
      if (group[i] != KEPT) {
        u[i] = weights[i] * rates[group[i]];
      }
    }
    return u;
  }

  private boolean isMisplaced(int i, double residual) {
    // The sign of the product needs no branch on the side, which could not be predicted.
    return group[i] == TIED
        ? Math.abs(residual) > tie
        : group[i] != KEPT && (1 - 2 * group[i]) * residual < 0;
  }

  /** Estimates the key that so many rows are below. */
  private double smallest(IntToDoubleFunction key, int count) {
    double[] keys = new double[(int) Math.min(rows.count, (long) PROBED * rows.count / count)];
    Arrays.setAll(keys, k -> key.applyAsDouble(random.nextInt(rows.count)));
    Arrays.sort(keys);
    return keys[(int) Math.min(keys.length - 1, (long) count * keys.length / rows.count)];
  }
}
