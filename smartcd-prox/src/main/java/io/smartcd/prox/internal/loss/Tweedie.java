package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/**
 * Half the Tweedie deviance of power q in (1, 2). With a = 2 − q, b = q − 1 and μ = e^r, φ(r) = w
 * (μ^a / a + y μ^−b / b − y^a / (a b)). With t = r − log y and E(x) = e^x − 1 − x it is w y^a (E(a
 * t) / a + E(−b t) / b).
 *
 * @param scale w y^a, or w if y is 0
 */
public record Tweedie(double logTarget, double power, double scale) implements WeightedLoss {
  private static final Parameter<Double> POWER =
      Parameter.number("power", "the variance is the mean to this power")
          .must(q -> q > 1 && q < 2, "above 1 and below 2")
          .orElse(1.5);

  /** Returns the loss for a target of at least 0. */
  public static Tweedie of(double target, double power, double weight) {
    BuiltIn.NONNEGATIVE_TARGET.check(target);
    POWER.check(power);
    BuiltIn.WEIGHT.check(weight);
    return new Tweedie(
        Math.log(target), power, target == 0 ? weight : weight * Math.pow(target, 2 - power));
  }

  @Override
  public double value(double r) {
    double a = 2 - power;
    double b = power - 1;
    double t = r - logTarget;
    return Numerics.times(
        scale,
        isZero()
            ? Math.exp(a * r) / a
            : Numerics.expRemainder(a * t) / a + Numerics.expRemainder(-b * t) / b);
  }

  @Override
  public double derivative(double r) {
    double a = 2 - power;
    double b = power - 1;
    double t = r - logTarget;
    return Numerics.times(
        scale, isZero() ? Math.exp(a * r) : Math.expm1(a * t) - Math.expm1(-b * t));
  }

  @Override
  public double secondDerivative(double r) {
    double a = 2 - power;
    double b = power - 1;
    double t = r - logTarget;
    return Numerics.times(
        scale, isZero() ? a * Math.exp(a * r) : a * Math.exp(a * t) + b * Math.exp(-b * t));
  }

  @Override
  public double curvature() {
    return Numerics.times(scale, Double.POSITIVE_INFINITY);
  }

  @Override
  public double conjugate(double slope) {
    double a = 2 - power;
    double b = power - 1;
    if (isZero() || scale == 0) {
      return Numerics.expConjugate(slope, scale) / a;
    }
    double u = slope / scale;
    if (u == 0 || Double.isInfinite(u)) {
      return Math.abs(u);
    }
    double t = u > 0 ? root(a, u) : -root(b, -u);
    return slope * logTarget
        + scale * (u * t - Numerics.expRemainder(a * t) / a - Numerics.expRemainder(-b * t) / b);
  }

  /**
   * Solves c t + log(1 − e^−t) = log u. The left side is concave, so Newton's method rises to the
   * root from log(1 + u), which is below it.
   */
  private static double root(double c, double u) {
    double t = Math.log1p(u);
    while (true) {
      double step = -(c * t + Math.log(-Math.expm1(-t) / u)) / (c + 1 / Math.expm1(t));
      // The error after a step is about its square, and the conjugate is stationary in t.
      if (step > 1e-9 * t) {
        t += step;
      } else {
        return t + step;
      }
    }
  }

  private boolean isZero() {
    return logTarget == Double.NEGATIVE_INFINITY;
  }

  @Override
  public ScalarLoss times(double factor) {
    return new Tweedie(logTarget, power, factor * scale);
  }

  /** Provides {@code tweedie}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "tweedie",
          "weight times half the Tweedie deviance of target from exp(r)",
          a -> of(a.get(NONNEGATIVE_TARGET), a.get(POWER), a.get(WEIGHT)),
          NONNEGATIVE_TARGET,
          POWER,
          WEIGHT);
    }
  }
}
