package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/**
 * The negative entropy, g(x) = w x log x for x ≥ 0. With s = step w, its prox is s v for the v with
 * v + log v = x / s − 1 − log s.
 */
public record NegativeEntropy(double weight) implements ScalarFunction {
  private static final int NEWTON_STEPS = 8;

  public NegativeEntropy {
    BuiltIn.POSITIVE_WEIGHT.check(weight);
  }

  @Override
  public double value(double x) {
    return x >= 0 ? weight * Numerics.xLogX(x) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double prox(double x, double step) {
    double s = step * weight;
    double level = x / s - 1 - Math.log(s);
    // Newton's method on t = log v. The equation is convex and the start is above its root.
    double t = level > 1 ? Math.log(level) : level;
    for (int k = 0; k < NEWTON_STEPS; k++) {
      double v = Math.exp(t);
      t -= (v + t - level) / (v + 1);
    }
    return s * Math.exp(t);
  }

  @Override
  public double conjugate(double slope) {
    return weight * Math.exp(slope / weight - 1);
  }

  @Override
  public double interiorSlope(double x) {
    return weight * (1 + Math.log(x));
  }

  @Override
  public double interiorCurvature(double x) {
    return weight / x;
  }

  /** Provides {@code negative-entropy}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "negative-entropy",
          "weight x log(x)",
          a -> new NegativeEntropy(a.get(POSITIVE_WEIGHT)),
          POSITIVE_WEIGHT);
    }
  }
}
