package io.smartcd.spark.internal.solve;

import java.io.Serializable;
import java.util.Arrays;

/**
 * The outer step on a round's map T, which the driver takes for the multiplier and each partition
 * for its splitting variable. The first rounds are over-relaxed, u⁺ = u + α(Tu − u). Later ones are
 * Halpern's iteration with the anchor u⁰ at which their cycle began,
 *
 * <pre>u⁺ = (1 − λ)(u + α(Tu − u)) + λu⁰,    λ = 1 / (k + 2),</pre>
 *
 * <p>which damps the oscillation of a piecewise linear problem.
 */
final class HalpernStep implements Serializable {
  private static final long serialVersionUID = 1;
  // Any factor below 2 converges. Exact subproblems would allow Halpern's step the whole 2.
  private static final double RELAXATION = 1.6;
  private static final double REFLECTION = 1.9;
  static final HalpernStep PLAIN = new HalpernStep(-1);
  // A round of feasibility restoration, which leaves u as it is.
  static final HalpernStep RESTORATION = new HalpernStep(-2);

  // The rounds since the cycle began, or negative outside a cycle.
  final int age;

  HalpernStep(int age) {
    this.age = age;
  }

  boolean restores() {
    return age == RESTORATION.age;
  }

  /** Returns whether a cycle begins, at the last round's result as it stands. */
  boolean restarts() {
    return age == 0;
  }

  /**
   * Returns the point that follows {@code from}, given the round's result and the cycle's anchor.
   */
  double[] next(double[] from, double[] result, double[] anchor) {
    double factor = restores() ? 0 : age < 0 ? RELAXATION : REFLECTION;
    double pull = age < 0 ? 0 : 1.0 / (age + 2);
    double[] next = new double[from.length];
    Arrays.setAll(
        next, j -> (1 - pull) * (from[j] + factor * (result[j] - from[j])) + pull * anchor[j]);
    return next;
  }
}
