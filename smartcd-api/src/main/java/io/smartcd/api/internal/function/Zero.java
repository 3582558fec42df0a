package io.smartcd.api.internal.function;

import io.smartcd.api.function.ScalarFunction;

/** The function that is 0 everywhere: g on the variables that were given none. */
public record Zero() implements ScalarFunction {
  @Override
  public double value(double x) {
    return 0;
  }

  @Override
  public double prox(double x, double step) {
    return x;
  }

  @Override
  public double conjugate(double slope) {
    return slope == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double minSlope() {
    return 0;
  }

  @Override
  public double maxSlope() {
    return 0;
  }

  @Override
  public ScalarFunction translated(double shift) {
    return this;
  }
}
