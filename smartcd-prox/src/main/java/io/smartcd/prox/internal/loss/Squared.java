package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;

/** The squared error, φ(r) = w (r − b)² / 2. */
public record Squared(double target, double weight) implements ScalarLoss {
  static final Parameter<Double> TARGET = Parameter.number("target", "value to fit").orElse(0.0);

  /** Checks the parameters. */
  public Squared {
    TARGET.check(target);
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double r) {
    return 0.5 * weight * (r - target) * (r - target);
  }

  @Override
  public double derivative(double r) {
    return weight * (r - target);
  }

  @Override
  public double curvature() {
    return weight;
  }

  @Override
  public boolean isQuadratic() {
    return true;
  }

  @Override
  public double conjugate(double slope) {
    return slope == 0 ? 0 : slope * target + slope * slope / (2 * weight);
  }

  /** Provides {@code squared}. */
  public static final class Plugin extends BuiltIn.Smooth {
    /** For ServiceLoader. */
    public Plugin() {
      super(
          "squared",
          "weight (r - target)^2 / 2",
          a -> new Squared(a.get(TARGET), a.get(BuiltIn.WEIGHT)),
          TARGET,
          BuiltIn.WEIGHT);
    }
  }
}
