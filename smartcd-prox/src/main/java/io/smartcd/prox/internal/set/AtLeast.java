package io.smartcd.prox.internal.set;

import io.smartcd.prox.internal.BuiltIn;

/** The constraint x ≥ b, an {@link Interval} for each entry. */
public final class AtLeast extends BuiltIn.Operator {
  public AtLeast() {
    super(
        "at-least",
        "x >= value",
        a -> new Interval(a.get(Equal.VALUE), Double.POSITIVE_INFINITY),
        Equal.VALUE);
  }
}
