package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The log-cosh loss, φ(r) = w log cosh(r − b). */
public record LogCosh(double target, double weight) implements WeightedLoss {

  public LogCosh {
    BuiltIn.TARGET.check(target);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    double size = Math.abs(r - target);
    return weight * (size + Math.log1p(Math.expm1(-2 * size) / 2));
  }

  @Override
  public double derivative(double r) {
    return weight * Math.tanh(r - target);
  }

  @Override
  public double curvature() {
    return weight;
  }

  @Override
  public double conjugate(double slope) {
    double t = slope == 0 ? 0 : slope / weight;
    return Math.abs(t) > 1
        ? Double.POSITIVE_INFINITY
        : slope * target + weight * (Numerics.xLogX(1 + t) + Numerics.xLogX(1 - t)) / 2;
  }

  @Override
  public ScalarLoss times(double factor) {
    return new LogCosh(target, factor * weight);
  }

  /** Provides {@code log-cosh}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "log-cosh",
          "weight log(cosh(r - target))",
          a -> new LogCosh(a.get(TARGET), a.get(WEIGHT)),
          TARGET,
          WEIGHT);
    }
  }
}
