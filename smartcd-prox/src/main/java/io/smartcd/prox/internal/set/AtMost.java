package io.smartcd.prox.internal.set;

import io.smartcd.prox.internal.BuiltIn;

/** The constraint x ≤ b, an {@link Interval} for each entry. */
public final class AtMost extends BuiltIn.Operator {
  public AtMost() {
    super(
        "at-most",
        "x <= value",
        a -> new Interval(Double.NEGATIVE_INFINITY, a.get(Equal.VALUE)),
        Equal.VALUE);
  }
}
