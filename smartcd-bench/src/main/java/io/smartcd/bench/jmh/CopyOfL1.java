package io.smartcd.bench.jmh;

import io.smartcd.api.function.ScalarFunction;

/** The penalty w |x| as an outside jar would write it, from the API alone. */
record CopyOfL1(double weight) implements ScalarFunction {
  @Override
  public double value(double x) {
    return weight * Math.abs(x);
  }

  @Override
  public double prox(double x, double step) {
    return x - nearestWithin(x, step * weight);
  }

  @Override
  public double conjugateProx(double y, double step) {
    return nearestWithin(y, weight);
  }

  @Override
  public double conjugate(double y) {
    return Math.abs(y) <= weight ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double minSlope() {
    return -weight;
  }

  @Override
  public double maxSlope() {
    return weight;
  }

  @Override
  public double kinkMargin(double x, double subgradient) {
    return x == 0 ? weight - Math.abs(subgradient) : 0;
  }

  private static double nearestWithin(double x, double limit) {
    return x < -limit ? -limit : x > limit ? limit : x;
  }
}
