package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The l1 penalty, g(x) = w |x|. Its prox shortens x by step w, or to 0. */
public record AbsoluteValue(double weight) implements ScalarFunction {
  public AbsoluteValue {
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double x) {
    return weight * Math.abs(x);
  }

  @Override
  public double prox(double x, double step) {
    return Numerics.softThreshold(x, step * weight);
  }

  @Override
  public double conjugateProx(double y, double step) {
    return Numerics.clamp(y, -weight, weight);
  }

  @Override
  public double conjugate(double slope) {
    return Numerics.indicator(Math.abs(slope) <= weight);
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
  public double kinkMargin(double x, double slope) {
    return x == 0 ? weight - Math.abs(slope) : 0;
  }

  /** Provides {@code l1}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("l1", "weight |x|", a -> new AbsoluteValue(a.get(WEIGHT)), WEIGHT);
    }
  }
}
