package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The Huber loss of e = r − b: φ = w e² / 2 up to |e| = d, and w d (|e| − d / 2) beyond. */
public record Huber(double target, double threshold, double weight) implements WeightedLoss {
  static final Parameter<Double> THRESHOLD =
      Parameter.positive("threshold", "where the quadratic part ends").orElse(1.0);

  public Huber {
    BuiltIn.TARGET.check(target);
    Huber.THRESHOLD.check(threshold);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    double inner = Numerics.clamp(r - target, -threshold, threshold);
    return weight * inner * (r - target - inner / 2);
  }

  @Override
  public double derivative(double r) {
    return weight * Numerics.clamp(r - target, -threshold, threshold);
  }

  @Override
  public double curvature() {
    return weight;
  }

  @Override
  public double conjugate(double slope) {
    return Math.abs(slope) > weight * threshold
        ? Double.POSITIVE_INFINITY
        : slope * target + Numerics.halfSquareOver(slope, weight);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Huber(target, threshold, factor * weight);
  }

  /** Provides {@code huber}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "huber",
          "weight times the Huber loss of r - target",
          a -> new Huber(a.get(TARGET), a.get(Huber.THRESHOLD), a.get(WEIGHT)),
          TARGET,
          Huber.THRESHOLD,
          WEIGHT);
    }
  }
}
