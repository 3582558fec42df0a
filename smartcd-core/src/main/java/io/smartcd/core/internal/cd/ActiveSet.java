package io.smartcd.core.internal.cd;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The variables that sweeps still visit, with the shrinking of LIBSVM and LIBLINEAR. A variable is
 * active at a bound or a kink if its margin, the slack of its KKT condition, is positive; otherwise
 * it is free. A sweep first screens the active ones, in any order and on any thread since nothing
 * moves, and then steps on the free ones in a fresh random order.
 */
public final class ActiveSet {
  // These were chosen on the SVM and lasso sets of the benchmarks.
  // A variable is kept while its squared margin is within this many typical squared violations.
  private static final double REACH = 4;
  // The multiplier may go on to move this many times as far as it just did.
  private static final double SHIFTS = 2;
  // The penalty parameter ρ gives the equality this many times a typical curvature.
  private static final double PENALTY = 10;
  // It is chosen again after this many sweeps.
  public static final int PENALTY_PERIOD = 4;

  // In ascending order, and in the order of the sweep.
  public final int[] listed;
  public final int[] order;
  // Each variable's margin at its last step, or 0 if it was free.
  public final double[] margins;
  public int size;
  private final double[] a;
  private final double[] curvatures;
  private final RandomOrder random;
  private final int[] free;
  private int freeCount;

  /** Takes each variable's entry in the equality, and its curvature. */
  public ActiveSet(double[] a, double[] curvatures, SplittableRandom random) {
    int variables = a.length;
    this.a = a;
    this.curvatures = curvatures;
    this.random = new RandomOrder(variables, random);
    listed = new int[variables];
    order = new int[variables];
    margins = new double[variables];
    free = new int[variables];
    includeAll();
  }

  /** Returns the squared margin over B beyond which a variable is unlikely to be disturbed. */
  public static double reach(double error, int freeCount, int rows) {
    return REACH * error / Math.max(1, Math.min(freeCount, rows));
  }

  public void includeAll() {
    size = listed.length;
    for (int k = 0; k < size; k++) {
      listed[k] = k;
    }
  }

  /**
   * Lists those that were active at their last visit in {@link #order}, and returns how many they
   * are.
   */
  public int listActive() {
    int count = 0;
    for (int next = 0; next < size; next++) {
      order[count] = listed[next];
      count += margins[listed[next]] > 0 ? 1 : 0;
    }
    return count;
  }

  /** Puts the free ones in a fresh {@link #order}, and returns how many they are. */
  public int shuffleFree() {
    int count = 0;
    for (int next = 0; next < size; next++) {
      free[count] = listed[next];
      count += margins[listed[next]] > 0 ? 0 : 1;
    }
    random.draw(free, count, order);
    return count;
  }

  /** Returns how many were free, as of the last {@link #shrink}. */
  public int freeCount() {
    return freeCount;
  }

  /**
   * Returns the ρ that suits the variables that are free or that this move of the multiplier may
   * disturb, or 0 if none is in the equality.
   */
  public double penalty(double shift) {
    double inverseCurvature = 0;
    int count = 0;
    for (int next = 0; next < size; next++) {
      int k = listed[next];
      if (isNear(k, shift) && a[k] != 0 && curvatures[k] > 0) {
        inverseCurvature += a[k] * a[k] / curvatures[k];
        count++;
      }
    }
    return count == 0 ? 0 : Math.min(count, PENALTY) / inverseCurvature;
  }

  /**
   * Drops those whose margins are out of reach, but keeps about {@code fewest}.
   *
   * @param error the sweep's error, times any factor that the curvatures lack
   * @param shift the last move of the multiplier
   */
  public void shrink(double error, int rows, double shift, int fewest) {
    freeCount = 0;
    for (int next = 0; next < size; next++) {
      freeCount += margins[listed[next]] == 0 ? 1 : 0;
    }
    double reach = reach(error, freeCount, rows);
    reach = fewest > 0 ? Math.max(reach, reachOf(fewest)) : reach;
    int kept = 0;
    for (int next = 0; next < size; next++) {
      int k = listed[next];
      listed[kept] = k;
      kept += margins[k] * margins[k] <= reach * curvatures[k] || isNear(k, shift) ? 1 : 0;
    }
    size = kept;
  }

  private boolean isNear(int k, double shift) {
    return margins[k] <= SHIFTS * Math.abs(a[k] * shift);
  }

  public int[] variables() {
    return Arrays.copyOf(listed, size);
  }

  /** Returns, to a factor of 2, the least reach that keeps this many. */
  private double reachOf(int wanted) {
    MarginRanking ranking = new MarginRanking();
    for (int next = 0; next < size; next++) {
      int k = listed[next];
      ranking.add(margins[k] * margins[k] / curvatures[k]);
    }
    return MarginRanking.limitOf(ranking.rankKeeping(Math.min(wanted, size)));
  }
}
