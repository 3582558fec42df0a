package io.smartcd.prox.internal.set;

import io.smartcd.prox.internal.BuiltIn;

/** The constraint ‖x‖∞ ≤ r, an {@link Interval} for each entry. */
public final class MaxBall extends BuiltIn.Operator {
  public MaxBall() {
    super(
        "linf-ball",
        "max |x_i| <= radius",
        a -> new Interval(-a.get(RADIUS), a.get(RADIUS)),
        RADIUS);
  }
}
