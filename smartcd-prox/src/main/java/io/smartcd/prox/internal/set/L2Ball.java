package io.smartcd.prox.internal.set;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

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

  /** Provides {@code l2-ball}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("l2-ball", "||x||_2 <= radius", a -> new L2Ball(a.get(RADIUS)), RADIUS);
    }
  }
}
