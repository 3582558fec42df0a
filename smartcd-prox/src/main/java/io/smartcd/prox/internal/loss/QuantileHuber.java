package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/**
 * The quantile Huber loss of e = b − r: φ = w k e² / (2d) up to |e| = d, and w k (|e| − d / 2)
 * beyond, where k is q for e &gt; 0 and 1 − q otherwise. As d shrinks it tends to the pinball loss.
 */
public record QuantileHuber(double target, double quantile, double threshold, double weight)
    implements WeightedLoss {

  public QuantileHuber {
    BuiltIn.TARGET.check(target);
    BuiltIn.QUANTILE.check(quantile);
    Huber.THRESHOLD.check(threshold);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    double share = Numerics.clamp((r - target) / threshold, -1, 1);
    return weight
        * (share < 0 ? quantile : 1 - quantile)
        * share
        * (r - target - share * threshold / 2);
  }

  @Override
  public double derivative(double r) {
    double share = Numerics.clamp((r - target) / threshold, -1, 1);
    return weight * (share < 0 ? quantile : 1 - quantile) * share;
  }

  @Override
  public double curvature() {
    return weight * Math.max(quantile, 1 - quantile) / threshold;
  }

  @Override
  public double conjugate(double slope) {
    double limit = weight * (slope < 0 ? quantile : 1 - quantile);
    return Math.abs(slope) > limit
        ? Double.POSITIVE_INFINITY
        : slope * target + threshold * Numerics.halfSquareOver(slope, limit);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new QuantileHuber(target, quantile, threshold, factor * weight);
  }

  /** Provides {@code quantile-huber}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "quantile-huber",
          "weight times the pinball loss of target - r, quadratic within threshold of 0",
          a ->
              new QuantileHuber(
                  a.get(TARGET), a.get(QUANTILE), a.get(Huber.THRESHOLD), a.get(WEIGHT)),
          TARGET,
          QUANTILE,
          Huber.THRESHOLD,
          WEIGHT);
    }
  }
}
