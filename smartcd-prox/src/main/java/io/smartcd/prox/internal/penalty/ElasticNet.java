package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The elastic net, g(x) = w (r |x| + (1 − r) x² / 2). Its prox thresholds, then shrinks. */
public record ElasticNet(double weight, double ratio) implements ScalarFunction {

  public ElasticNet {
    BuiltIn.WEIGHT.check(weight);
    BuiltIn.L1_RATIO.check(ratio);
  }

  @Override
  public double value(double x) {
    return weight * (ratio * Math.abs(x) + (1 - ratio) * x * x / 2);
  }

  @Override
  public double prox(double x, double step) {
    return Numerics.softThreshold(x, step * weight * ratio) / (1 + step * weight * (1 - ratio));
  }

  @Override
  public double conjugate(double slope) {
    return Numerics.halfSquareOver(
        Numerics.softThreshold(slope, weight * ratio), weight * (1 - ratio));
  }

  @Override
  public double minSlope() {
    return -maxSlope();
  }

  @Override
  public double maxSlope() {
    return weight * (1 - ratio) == 0 ? weight : Double.POSITIVE_INFINITY;
  }

  @Override
  public double kinkMargin(double x, double slope) {
    return x == 0 ? weight * ratio - Math.abs(slope) : 0;
  }

  /** Provides {@code elastic-net}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "elastic-net",
          "weight (l1-ratio |x| + (1 - l1-ratio) x^2 / 2)",
          a -> new ElasticNet(a.get(WEIGHT), a.get(L1_RATIO)),
          WEIGHT,
          L1_RATIO);
    }
  }
}
