package io.smartcd.prox.internal.set;

import io.smartcd.prox.internal.BuiltIn;

/** The constraint x ≥ 0, an {@link Interval} for each entry. */
public final class Nonnegative extends BuiltIn.Operator {
  public Nonnegative() {
    super("nonnegative", "x >= 0", a -> new Interval(0, Double.POSITIVE_INFINITY));
  }
}
