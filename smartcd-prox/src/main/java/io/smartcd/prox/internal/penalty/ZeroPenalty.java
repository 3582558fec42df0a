package io.smartcd.prox.internal.penalty;

import io.smartcd.prox.internal.BuiltIn;

/** No penalty, g(x) = 0: the l1 penalty of weight 0. */
public final class ZeroPenalty extends BuiltIn.Operator {
  public ZeroPenalty() {
    super("zero", "0", a -> new AbsoluteValue(0));
  }
}
