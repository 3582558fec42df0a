package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The linear loss, φ(r) = w r, for a weight of either sign. */
public record Linear(double weight) implements WeightedLoss {
  static final Parameter<Double> SLOPE =
      Parameter.number("weight", "slope, of either sign").orElse(1.0);

  public Linear {
    SLOPE.check(weight);
  }

  @Override
  public double value(double r) {
    return weight * r;
  }

  @Override
  public double derivative(double r) {
    return weight;
  }

  @Override
  public double curvature() {
    return 0;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double conjugate(double slope) {
    return Numerics.indicator(slope == weight);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Linear(factor * weight);
  }

  /** Provides {@code linear}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super("linear", "weight r", a -> new Linear(a.get(SLOPE)), SLOPE);
    }
  }
}
