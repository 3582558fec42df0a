package io.smartcd.spark.internal.solve;

import java.io.Serializable;
import java.util.Arrays;

/**
 * How far a round's result is followed, by the driver for the multiplier and by each partition for
 * its anchor. The first rounds overshoot it. Later ones take Halpern's step, which reflects further
 * but is drawn back to where its cycle began, and so damps the circling of a piecewise linear
 * problem.
 */
final class HalpernStep implements Serializable {
  private static final long serialVersionUID = 1;
  // Any factor below 2 converges. Exact subproblems would allow Halpern's step the whole 2.
  private static final double OVERSHOOT = 1.6;
  private static final double REFLECTION = 1.9;
  static final HalpernStep PLAIN = new HalpernStep(-1);
  // A round that is not followed at all.
  static final HalpernStep POLISH = new HalpernStep(-2);

  // The rounds since the cycle began, or negative outside a cycle.
  final int age;

  HalpernStep(int age) {
    this.age = age;
  }

  boolean polishes() {
    return age == POLISH.age;
  }

  /** Returns whether a cycle begins, at the last round's result as it stands. */
  boolean restarts() {
    return age == 0;
  }

  /**
   * Returns the point that follows {@code from}, given the round's result and the cycle's origin.
   */
  double[] next(double[] from, double[] result, double[] origin) {
    double factor = polishes() ? 0 : age < 0 ? OVERSHOOT : REFLECTION;
    double pull = age < 0 ? 0 : 1.0 / (age + 2);
    double[] next = new double[from.length];
    Arrays.setAll(
        next, j -> (1 - pull) * (from[j] + factor * (result[j] - from[j])) + pull * origin[j]);
    return next;
  }
}
