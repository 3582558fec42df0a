package io.smartcd.prox.internal.set;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Projections;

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

  /** Provides {@code l1-ball}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("l1-ball", "||x||_1 <= radius", a -> new L1Ball(a.get(RADIUS)), RADIUS);
    }
  }
}
