package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The epsilon-insensitive loss, g(x) = w max(0, |x − b| − ε). */
public record EpsilonInsensitive(double target, double epsilon, double weight)
    implements ScalarFunction {
  static final Parameter<Double> EPSILON =
      Parameter.nonnegative("epsilon", "error that costs nothing").orElse(0.1);

  public EpsilonInsensitive {
    BuiltIn.TARGET.check(target);
    EPSILON.check(epsilon);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double x) {
    return weight * Math.max(0, Math.abs(x - target) - epsilon);
  }

  @Override
  public double prox(double x, double step) {
    return Numerics.clamp(
        Numerics.clamp(x, target - epsilon, target + epsilon),
        x - step * weight,
        x + step * weight);
  }

  @Override
  public double conjugateProx(double y, double step) {
    return Numerics.clamp(
        Numerics.softThreshold(y - step * target, step * epsilon), -weight, weight);
  }

  @Override
  public double conjugate(double slope) {
    return Numerics.indicator(Math.abs(slope) <= weight)
        + slope * target
        + epsilon * Math.abs(slope);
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
    double left = x <= target - epsilon ? -weight : x <= target + epsilon ? 0 : weight;
    double right = x < target - epsilon ? -weight : x < target + epsilon ? 0 : weight;
    return Math.min(slope - left, right - slope);
  }

  @Override
  public ScalarFunction translated(double shift) {
    return new Translation.Scalar(new EpsilonInsensitive(0, epsilon, weight), target + shift);
  }

  /** Provides {@code epsilon-insensitive}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "epsilon-insensitive",
          "weight max(0, |x - target| - epsilon)",
          a -> new EpsilonInsensitive(a.get(TARGET), a.get(EPSILON), a.get(WEIGHT)),
          TARGET,
          EPSILON,
          WEIGHT);
    }
  }
}
