package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarFunction;

/** The constraint lower ≤ x ≤ upper, for the problems that core poses itself. */
public record BoxIndicator(double lower, double upper) implements ScalarFunction {
  @Override
  public double value(double x) {
    return lower <= x && x <= upper ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double prox(double x, double step) {
    return Math.max(lower, Math.min(upper, x));
  }

  @Override
  public double conjugate(double slope) {
    return slope == 0 ? 0 : slope * (slope > 0 ? upper : lower);
  }

  @Override
  public double minSlope() {
    return lower == Double.NEGATIVE_INFINITY ? 0 : Double.NEGATIVE_INFINITY;
  }

  @Override
  public double maxSlope() {
    return upper == Double.POSITIVE_INFINITY ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public ScalarFunction translated(double shift) {
    return new BoxIndicator(lower + shift, upper + shift);
  }
}
