package io.smartcd.core.internal.cd;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The variables that sweeps still visit. A sweep first screens those that rested, in any order and
 * on any thread since nothing moves, and then steps on the others in a fresh random order.
 */
public final class ActiveSet {
  // How many times a typical violation's square a resting variable's squared margin may be.
  private static final double REACH = 4;
  // The multiplier may go on to move this many times as far as it just did.
  private static final double SHIFTS = 2;
  // ρ makes the equality this many times stiffer than a typical direction.
  private static final double PENALTY = 10;
  // It is chosen again after this many sweeps.
  public static final int PENALTY_PERIOD = 4;

  // In ascending order, and in the order of the sweep.
  public final int[] listed;
  public final int[] order;
  // Each variable's margin at its last step, or 0 if it did not rest.
  public final double[] margins;
  public int size;
  private final double[] a;
  private final double[] curvatures;
  private final RandomOrder random;
  private final int[] restless;
  private int unsettled;

  /** Takes each variable's entry in the equality, and its curvature. */
  public ActiveSet(double[] a, double[] curvatures, SplittableRandom random) {
    int variables = a.length;
    this.a = a;
    this.curvatures = curvatures;
    this.random = new RandomOrder(variables, random);
    listed = new int[variables];
    order = new int[variables];
    margins = new double[variables];
    restless = new int[variables];
    includeAll();
  }

  /** Returns the squared margin over B beyond which a variable is unlikely to be disturbed. */
  public static double reach(double error, int unsettled, int rows) {
    return REACH * error / Math.max(1, Math.min(unsettled, rows));
  }

  public void includeAll() {
    size = listed.length;
    for (int k = 0; k < size; k++) {
      listed[k] = k;
    }
  }

  /**
   * Lists those that rested at their last visit in {@link #order}, and returns how many they are.
   */
  public int listResting() {
    int count = 0;
    for (int next = 0; next < size; next++) {
      order[count] = listed[next];
      count += margins[listed[next]] > 0 ? 1 : 0;
    }
    return count;
  }

  /** Puts those that do not rest in a fresh {@link #order}, and returns how many they are. */
  public int shuffleRestless() {
    int count = 0;
    for (int next = 0; next < size; next++) {
      restless[count] = listed[next];
      count += margins[listed[next]] > 0 ? 0 : 1;
    }
    random.draw(restless, count, order);
    return count;
  }

  /** Returns how many did not rest, as of the last {@link #shrink}. */
  public int unsettled() {
    return unsettled;
  }

  /**
   * Returns the ρ that suits the variables that do not rest or that this move of the multiplier may
   * disturb, or 0 if none is in the equality.
   */
  public double penalty(double shift) {
    double compliance = 0;
    int count = 0;
    for (int next = 0; next < size; next++) {
      int k = listed[next];
      if (isNear(k, shift) && a[k] != 0 && curvatures[k] > 0) {
        compliance += a[k] * a[k] / curvatures[k];
        count++;
      }
    }
    return count == 0 ? 0 : Math.min(count, PENALTY) / compliance;
  }

  /**
   * Drops those that rest out of reach, but keeps about {@code fewest}.
   *
   * @param error the sweep's error, times any factor that the curvatures lack
   * @param shift the last move of the multiplier
   */
  public void shrink(double error, int rows, double shift, int fewest) {
    unsettled = 0;
    for (int next = 0; next < size; next++) {
      unsettled += margins[listed[next]] == 0 ? 1 : 0;
    }
    double reach = reach(error, unsettled, rows);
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

  /** Returns the members. */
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
