package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/**
 * The smoothed hinge loss of e = 1 − y r: φ = 0 below 0, w e² / (2d) up to d, and w (e − d / 2)
 * beyond.
 */
public record SmoothedHinge(double label, double threshold, double weight) implements WeightedLoss {

  public SmoothedHinge {
    BuiltIn.LABEL.check(label);
    Huber.THRESHOLD.check(threshold);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    double share = Numerics.clamp((1 - label * r) / threshold, 0, 1);
    return weight * share * (1 - label * r - share * threshold / 2);
  }

  @Override
  public double derivative(double r) {
    return -weight * label * Numerics.clamp((1 - label * r) / threshold, 0, 1);
  }

  @Override
  public double curvature() {
    return weight / threshold;
  }

  @Override
  public double conjugate(double slope) {
    return label * slope > 0 || Math.abs(slope) > weight
        ? Double.POSITIVE_INFINITY
        : label * slope + threshold * Numerics.halfSquareOver(slope, weight);
  }

  @Override
  public ScalarLoss times(double factor) {
    return new SmoothedHinge(label, threshold, factor * weight);
  }

  /** Provides {@code smoothed-hinge}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "smoothed-hinge",
          "weight max(0, 1 - label r), quadratic within threshold of its kink",
          a -> new SmoothedHinge(a.get(LABEL), a.get(Huber.THRESHOLD), a.get(WEIGHT)),
          LABEL,
          Huber.THRESHOLD,
          WEIGHT);
    }
  }
}
