package io.smartcd.prox.internal.penalty;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import java.util.Optional;

/**
 * The sparse group penalty on one group, g(x) = w (r ‖x‖₁ + (1 − r) ‖x‖₂). Its prox thresholds the
 * entries, then the group.
 */
public record SparseGroup(double weight, double ratio) implements Sublinear {
  private static final int BISECTIONS = 60;

  public SparseGroup {
    BuiltIn.WEIGHT.check(weight);
    BuiltIn.L1_RATIO.check(ratio);
  }

  @Override
  public double value(double[] x) {
    return weight * (ratio * Vectors.l1Norm(x) + (1 - ratio) * Vectors.norm(x));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = Numerics.softThreshold(x[i], step * weight * ratio);
    }
    Numerics.scale(1 - Numerics.shrinkTo(Vectors.norm(out), step * weight * (1 - ratio)), out, out);
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    double shrink = Numerics.shrinkTo(excess(y, 1), weight * (1 - ratio));
    for (int i = 0; i < y.length; i++) {
      double inner = Numerics.clamp(y[i], -weight * ratio, weight * ratio);
      out[i] = inner + shrink * (y[i] - inner);
    }
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(excess(slope, 1) <= weight * (1 - ratio + Numerics.SLACK));
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return new EuclideanNorm(weight * (1 - ratio))
        .lifting(length)
        .map(own -> Liftings.plus(own, new AbsoluteValue(weight * ratio), Matrix.identity(length)));
  }

  @Override
  public double slopeScale(double[] slope) {
    double low = excess(slope, 1) <= weight * (1 - ratio) ? 1 : 0;
    double high = 1;
    for (int k = 0; k < BISECTIONS && low < high; k++) {
      double middle = (low + high) / 2;
      if (excess(slope, middle) <= weight * (1 - ratio)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  public double kinkMargin(double[] x, double[] slope) {
    return Vectors.maxNorm(x) == 0
        ? weight * (1 - ratio)
            - excess(slope, 1)
            + Math.max(0, weight * ratio - Vectors.maxNorm(slope))
        : 0;
  }

  /** Returns the distance from t × slope to the l1 part's box of slopes. */
  private double excess(double[] slope, double t) {
    // Squares are taken in the weight's own unit, which keeps those that matter in range.
    int power = weight > 0 ? Math.getExponent(weight) : 0;
    double inverseUnit = Math.scalb(1.0, -power);
    double sum = 0;
    for (double entry : slope) {
      double outside = inverseUnit * Numerics.softThreshold(t * entry, weight * ratio);
      sum += outside * outside;
    }
    return Math.sqrt(sum) / inverseUnit;
  }

  /** Provides {@code sparse-group}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "sparse-group",
          "weight (l1-ratio ||x||_1 + (1 - l1-ratio) times the sum of the groups' l2 norms)",
          a -> BuiltIn.onGroups(new SparseGroup(a.get(WEIGHT), a.get(L1_RATIO)), a.get(GROUPS)),
          WEIGHT,
          L1_RATIO,
          GROUPS);
    }
  }
}
