package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The logistic loss, φ(r) = w log(1 + exp(−y r)) for a label y of ±1. */
public record Logistic(double label, double weight) implements WeightedLoss {
  public Logistic {
    BuiltIn.LABEL.check(label);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    double margin = label * r;
    return weight * (Math.max(-margin, 0) + Math.log1p(Math.exp(-Math.abs(margin))));
  }

  @Override
  public double derivative(double r) {
    return -weight * label / (1 + Math.exp(label * r));
  }

  @Override
  public double secondDerivative(double r) {
    double odds = Math.exp(-Math.abs(r));
    return weight * odds / ((1 + odds) * (1 + odds));
  }

  @Override
  public double curvature() {
    return weight / 4;
  }

  @Override
  public double conjugate(double slope) {
    double p = slope == 0 ? 0 : -label * slope / weight;
    return p < 0 || p > 1
        ? Double.POSITIVE_INFINITY
        : weight * (Numerics.xLogX(p) + Numerics.xLogX(1 - p));
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Logistic(label, factor * weight);
  }

  /** Provides {@code logistic}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "logistic",
          "weight log(1 + exp(-label r))",
          a -> new Logistic(a.get(LABEL), a.get(WEIGHT)),
          LABEL,
          WEIGHT);
    }
  }
}
