package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The squared hinge loss, φ(r) = w max(0, 1 − y r)² for a label y of ±1. */
public record SquaredHinge(double label, double weight) implements WeightedLoss {

  public SquaredHinge {
    BuiltIn.LABEL.check(label);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    double shortfall = Math.max(0, 1 - label * r);
    return weight * shortfall * shortfall;
  }

  @Override
  public double derivative(double r) {
    return -2 * weight * label * Math.max(0, 1 - label * r);
  }

  @Override
  public double curvature() {
    return 2 * weight;
  }

  @Override
  public double conjugate(double slope) {
    return label * slope > 0
        ? Double.POSITIVE_INFINITY
        : label * slope + Numerics.halfSquareOver(slope, 2 * weight);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new SquaredHinge(label, factor * weight);
  }

  /** Provides {@code squared-hinge}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "squared-hinge",
          "weight max(0, 1 - label r)^2",
          a -> new SquaredHinge(a.get(LABEL), a.get(WEIGHT)),
          LABEL,
          WEIGHT);
    }
  }
}
