package io.smartcd.prox.internal.rule;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.loss.WeightedLoss;

/** Any loss times a weight, w φ(r). */
public record ScaledLoss(ScalarLoss inner, double weight) implements ScalarLoss {
  /** Returns a loss times a weight of at least 0. */
  public static ScalarLoss of(ScalarLoss loss, double weight) {
    BuiltIn.WEIGHT.check(weight);
    return loss instanceof WeightedLoss own ? own.times(weight) : new ScaledLoss(loss, weight);
  }

  @Override
  public double value(double r) {
    return Numerics.times(weight, inner.value(r));
  }

  @Override
  public double derivative(double r) {
    return Numerics.times(weight, inner.derivative(r));
  }

  @Override
  public double secondDerivative(double r) {
    return Numerics.times(weight, inner.secondDerivative(r));
  }

  @Override
  public double curvature() {
    return Numerics.times(weight, inner.curvature());
  }

  @Override
  public boolean isQuadratic() {
    return inner.isQuadratic();
  }

  @Override
  public double conjugate(double slope) {
    return weight == 0 ? Numerics.indicator(slope == 0) : weight * inner.conjugate(slope / weight);
  }
}
