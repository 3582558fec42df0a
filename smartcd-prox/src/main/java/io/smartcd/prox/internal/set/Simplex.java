package io.smartcd.prox.internal.set;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Projections;
import java.util.Optional;

/** The constraint x ≥ 0 with Σ x_i = t. */
public record Simplex(double total) implements BoundedSet {
  static final Parameter<Double> TOTAL =
      Parameter.positive("total", "sum of the entries").orElse(1.0);

  public Simplex {
    TOTAL.check(total);
  }

  @Override
  public double value(double[] x) {
    return Numerics.indicator(Projections.isOnSimplex(x, total));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Projections.ontoSimplex(x, total, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return total * Numerics.max(slope);
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return Optional.of(
        Liftings.plus(
            Lifting.of(new Interval(0, Double.POSITIVE_INFINITY), Matrix.identity(length)),
            new Equal(total),
            Liftings.row(length, 1)));
  }

  /** Provides {@code simplex}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("simplex", "x >= 0 and sum x_i = total", a -> new Simplex(a.get(TOTAL)), TOTAL);
    }
  }
}
