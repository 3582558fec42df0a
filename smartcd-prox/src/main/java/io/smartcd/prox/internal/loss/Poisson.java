package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/**
 * Half the Poisson deviance, φ(r) = w (y log(y / μ) − y + μ) with μ = e^r. With t = r − log y it is
 * w y (e^t − 1 − t).
 */
public record Poisson(double target, double logTarget, double weight) implements WeightedLoss {
  public Poisson {
    BuiltIn.NONNEGATIVE_TARGET.check(target);
    BuiltIn.WEIGHT.check(weight);
  }

  public Poisson(double target, double weight) {
    this(target, Math.log(target), weight);
  }

  @Override
  public double value(double r) {
    return target == 0
        ? secondDerivative(r)
        : Numerics.times(weight * target, Numerics.expRemainder(r - logTarget));
  }

  @Override
  public double derivative(double r) {
    return target == 0
        ? secondDerivative(r)
        : Numerics.times(weight * target, Math.expm1(r - logTarget));
  }

  @Override
  public double secondDerivative(double r) {
    return Numerics.times(weight, Math.exp(r));
  }

  @Override
  public double curvature() {
    return Numerics.times(weight, Double.POSITIVE_INFINITY);
  }

  @Override
  public double conjugate(double slope) {
    double scale = weight * target;
    return scale == 0
        ? Numerics.expConjugate(slope, weight)
        : slope * logTarget + scale * Numerics.expRemainderConjugate(slope / scale);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Poisson(target, logTarget, factor * weight);
  }

  /** Provides {@code poisson}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "poisson",
          "weight (target log(target / m) - target + m), m = exp(r)",
          a -> new Poisson(a.get(NONNEGATIVE_TARGET), a.get(WEIGHT)),
          NONNEGATIVE_TARGET,
          WEIGHT);
    }
  }
}
