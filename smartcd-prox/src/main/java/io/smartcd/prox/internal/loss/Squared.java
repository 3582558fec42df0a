package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The squared error, φ(r) = w (r − b)² / 2. */
public record Squared(double target, double weight) implements WeightedLoss {
  public Squared {
    BuiltIn.TARGET.check(target);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    return 0.5 * weight * (r - target) * (r - target);
  }

  @Override
  public double derivative(double r) {
    return weight * (r - target);
  }

  @Override
  public double curvature() {
    return weight;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double conjugate(double slope) {
    return slope * target + Numerics.halfSquareOver(slope, weight);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Squared(target, factor * weight);
  }

  /** Provides {@code squared}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "squared",
          "weight (r - target)^2 / 2",
          a -> new Squared(a.get(TARGET), a.get(WEIGHT)),
          TARGET,
          WEIGHT);
    }
  }
}
