package io.smartcd.prox;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.set.Equal;
import io.smartcd.prox.internal.set.HalfSpace;
import io.smartcd.prox.internal.set.Interval;
import io.smartcd.prox.internal.set.L1Ball;
import io.smartcd.prox.internal.set.L2Ball;
import io.smartcd.prox.internal.set.Simplex;

/** Sets, as functions that are 0 inside and infinite outside. Each is usable as g and as h. */
public final class Constraints {
  private Constraints() {}

  /** Returns x_i = value for every entry. */
  public static ScalarFunction equalTo(double value) {
    return new Equal(value);
  }

  /** Returns x = values. */
  public static ProxFunction equalTo(double[] values) {
    return SeparableSum.ofEntries(values.length, i -> new Equal(values[i]));
  }

  /** Returns lower ≤ x_i ≤ upper for every entry; either may be infinite. */
  public static ScalarFunction box(double lower, double upper) {
    return new Interval(lower, upper);
  }

  /** Returns lower ≤ x ≤ upper; any bound may be infinite. */
  public static ProxFunction box(double[] lower, double[] upper) {
    BuiltIn.requireLength("upper", upper.length, lower.length);
    return SeparableSum.ofEntries(lower.length, i -> new Interval(lower[i], upper[i]));
  }

  /** Returns x_i ≤ value for every entry. */
  public static ScalarFunction atMost(double value) {
    return box(Double.NEGATIVE_INFINITY, value);
  }

  /** Returns x ≤ values. */
  public static ProxFunction atMost(double[] values) {
    return SeparableSum.ofEntries(values.length, i -> atMost(values[i]));
  }

  /** Returns x_i ≥ value for every entry. */
  public static ScalarFunction atLeast(double value) {
    return box(value, Double.POSITIVE_INFINITY);
  }

  /** Returns x ≥ values. */
  public static ProxFunction atLeast(double[] values) {
    return SeparableSum.ofEntries(values.length, i -> atLeast(values[i]));
  }

  /** Returns x ≥ 0. */
  public static ScalarFunction nonnegative() {
    return atLeast(0);
  }

  /** Returns normal·x ≤ value. */
  public static VectorFunction halfSpace(double[] normal, double value) {
    return new HalfSpace(normal, value);
  }

  /** Returns ‖x‖₁ ≤ radius. */
  public static VectorFunction l1Ball(double radius) {
    return new L1Ball(radius);
  }

  /** Returns ‖x‖₂ ≤ radius. */
  public static VectorFunction l2Ball(double radius) {
    return new L2Ball(radius);
  }

  /** Returns max |x_i| ≤ radius. */
  public static ScalarFunction linfBall(double radius) {
    return box(-BuiltIn.RADIUS.check(radius), radius);
  }

  /** Returns x ≥ 0 with Σ x_i = total. */
  public static VectorFunction simplex(double total) {
    return new Simplex(total);
  }

  /** Returns ‖(x_1, ..., x_n)‖₂ ≤ x_0. */
  public static VectorFunction secondOrderCone() {
    return new SecondOrderCone();
  }
}
