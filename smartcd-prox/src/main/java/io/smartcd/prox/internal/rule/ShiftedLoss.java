package io.smartcd.prox.internal.rule;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.loss.WeightedLoss;

/** Any loss with an offset, φ(r + offset). */
public record ShiftedLoss(ScalarLoss inner, double offset) implements WeightedLoss {
  private static final Parameter<Double> OFFSET = Parameter.number("offset", "what is added to r");

  /** Returns a loss with a finite offset. */
  public static ScalarLoss of(ScalarLoss loss, double offset) {
    return OFFSET.check(offset) == 0 ? loss : new ShiftedLoss(loss, offset);
  }

  @Override
  public double value(double r) {
    return inner.value(r + offset);
  }

  @Override
  public double derivative(double r) {
    return inner.derivative(r + offset);
  }

  @Override
  public double secondDerivative(double r) {
    return inner.secondDerivative(r + offset);
  }

  @Override
  public double curvature() {
    return inner.curvature();
  }

  @Override
  public boolean isQuadratic() {
    return inner.isQuadratic();
  }

  @Override
  public double conjugate(double slope) {
    return inner.conjugate(slope) - slope * offset;
  }

  @Override
  public ScalarLoss times(double factor) {
    return new ShiftedLoss(ScaledLoss.of(inner, factor), offset);
  }
}
