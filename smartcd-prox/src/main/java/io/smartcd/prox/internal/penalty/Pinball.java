package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.prox.internal.BuiltIn;

/**
 * The pinball loss of e = b − x, g = w max(q e, (q − 1) e). Its minimiser over data is their
 * q-quantile.
 */
public record Pinball(double target, double quantile, double weight) implements OneKink {

  public Pinball {
    BuiltIn.TARGET.check(target);
    BuiltIn.QUANTILE.check(quantile);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double kink() {
    return target;
  }

  @Override
  public double minSlope() {
    return -weight * quantile;
  }

  @Override
  public double maxSlope() {
    return weight * (1 - quantile);
  }

  @Override
  public ScalarFunction translated(double shift) {
    return new Pinball(target + shift, quantile, weight);
  }

  /** Provides {@code pinball}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "pinball",
          "weight max(quantile e, (quantile - 1) e) for e = target - x",
          a -> new Pinball(a.get(TARGET), a.get(QUANTILE), a.get(WEIGHT)),
          TARGET,
          QUANTILE,
          WEIGHT);
    }
  }
}
