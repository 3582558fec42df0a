package io.smartcd.prox.internal.set;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import java.util.Optional;

/** The constraint ‖x‖₂ ≤ r. */
public record L2Ball(double radius) implements BoundedSet {

  public L2Ball {
    BuiltIn.RADIUS.check(radius);
  }

  @Override
  public double value(double[] x) {
    return Numerics.indicator(Numerics.within(Vectors.norm(x), radius));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Numerics.scale(Numerics.shrinkTo(Vectors.norm(x), radius), x, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return radius * Vectors.norm(slope);
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    if (radius == 0) {
      return Optional.of(Lifting.of(new Equal(0), Matrix.identity(length)));
    }
    double[] apex = new double[length + 1];
    apex[0] = -radius;
    return Optional.of(
        Lifting.of(
            new SecondOrderCone().translated(apex),
            Matrix.stack(Liftings.row(length, 0), Matrix.identity(length))));
  }

  /** Provides {@code l2-ball}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("l2-ball", "||x||_2 <= radius", a -> new L2Ball(a.get(RADIUS)), RADIUS);
    }
  }
}
