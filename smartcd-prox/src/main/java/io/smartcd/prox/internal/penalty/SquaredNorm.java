package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The ridge penalty, g(x) = w x² / 2. */
public record SquaredNorm(double weight) implements ScalarFunction {

  public SquaredNorm {
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double x) {
    return weight * x * x / 2;
  }

  @Override
  public double prox(double x, double step) {
    return x / (1 + step * weight);
  }

  @Override
  public double conjugateProx(double y, double step) {
    return y * weight / (weight + step);
  }

  @Override
  public double conjugate(double slope) {
    return Numerics.halfSquareOver(slope, weight);
  }

  @Override
  public double minSlope() {
    return -maxSlope();
  }

  @Override
  public double maxSlope() {
    return weight == 0 ? 0 : Double.POSITIVE_INFINITY;
  }

  /** Provides {@code squared-l2}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("squared-l2", "weight x^2 / 2", a -> new SquaredNorm(a.get(WEIGHT)), WEIGHT);
    }
  }
}
