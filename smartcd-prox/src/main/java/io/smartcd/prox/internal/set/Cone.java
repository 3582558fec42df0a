package io.smartcd.prox.internal.set;

import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.prox.internal.BuiltIn;

/** Provides {@code second-order-cone}. */
public final class Cone extends BuiltIn.Operator {
  public Cone() {
    super(
        "second-order-cone",
        "the l2 norm of the other entries <= the first",
        a -> new SecondOrderCone());
  }
}
