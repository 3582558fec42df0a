package io.smartcd.prox.internal.set;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Projections;
import java.util.Optional;

/** The constraint ‖x‖₁ ≤ r. */
public record L1Ball(double radius) implements BoundedSet {

  public L1Ball {
    BuiltIn.RADIUS.check(radius);
  }

  @Override
  public double value(double[] x) {
    return Numerics.indicator(Numerics.within(Vectors.l1Norm(x), radius));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Projections.ontoL1Ball(x, radius, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return radius * Vectors.maxNorm(slope);
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    // Each t_i is at least |x_i|, and their sum is at most r.
    Matrix identity = Matrix.identity(length);
    return Optional.of(
        Lifting.of(
            SeparableSum.builder()
                .add(new Interval(0, Double.POSITIVE_INFINITY), 2 * length)
                .add(new Interval(Double.NEGATIVE_INFINITY, radius), 1)
                .build(),
            Matrix.stack(
                Matrix.kronecker(
                    Matrix.ofRows(new double[] {1, 1}, new double[] {-1, 1}), identity),
                Matrix.beside(Liftings.row(length, 0), Liftings.row(length, 1))),
            new double[length]));
  }

  /** Provides {@code l1-ball}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("l1-ball", "||x||_1 <= radius", a -> new L1Ball(a.get(RADIUS)), RADIUS);
    }
  }
}
