package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.Lifting;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Projections;
import io.smartcd.prox.internal.set.Interval;
import java.util.Optional;

/** The maximum, g(x) = w max x_i. Its conjugate is the simplex of total w. */
public record Maximum(double weight) implements Sublinear {

  public Maximum {
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double[] x) {
    return weight * Numerics.max(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double level = Projections.level(x, false, step * weight);
    for (int i = 0; i < x.length; i++) {
      out[i] = Math.min(x[i], level);
    }
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Projections.ontoSimplex(y, weight, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Projections.isOnSimplex(slope, weight));
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return Optional.of(
        Lifting.of(
            new Interval(Double.NEGATIVE_INFINITY, 0), Liftings.plusLast(length, -1), weight));
  }

  /** Provides {@code max}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("max", "weight max x_i", a -> new Maximum(a.get(WEIGHT)), WEIGHT);
    }
  }
}
