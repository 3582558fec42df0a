package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/**
 * Half the gamma deviance, φ(r) = w (log(μ / y) + y / μ − 1) with μ = e^r. With t = log y − r it is
 * w (e^t − 1 − t).
 */
public record Gamma(double logTarget, double weight) implements WeightedLoss {
  private static final Parameter<Double> POSITIVE_TARGET =
      Parameter.positive("target", "value to fit by exp(r)").orElse(1.0);

  public Gamma {
    BuiltIn.WEIGHT.check(weight);
  }

  /** Returns the loss for a target above 0. */
  public static Gamma of(double target, double weight) {
    return new Gamma(Math.log(POSITIVE_TARGET.check(target)), weight);
  }

  @Override
  public double value(double r) {
    return Numerics.times(weight, Numerics.expRemainder(logTarget - r));
  }

  @Override
  public double derivative(double r) {
    return Numerics.times(weight, -Math.expm1(logTarget - r));
  }

  @Override
  public double secondDerivative(double r) {
    return Numerics.times(weight, Math.exp(logTarget - r));
  }

  @Override
  public double curvature() {
    return Numerics.times(weight, Double.POSITIVE_INFINITY);
  }

  @Override
  public double conjugate(double slope) {
    return weight == 0
        ? Numerics.indicator(slope == 0)
        : slope * logTarget + weight * Numerics.expRemainderConjugate(-slope / weight);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Gamma(logTarget, factor * weight);
  }

  /** Provides {@code gamma}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "gamma",
          "weight (log(m / target) + target / m - 1), m = exp(r)",
          a -> of(a.get(POSITIVE_TARGET), a.get(WEIGHT)),
          POSITIVE_TARGET,
          WEIGHT);
    }
  }
}
