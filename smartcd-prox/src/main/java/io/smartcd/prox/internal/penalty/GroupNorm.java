package io.smartcd.prox.internal.penalty;

import io.smartcd.prox.internal.BuiltIn;

/** The l2,1 norm, g(x) = w Σ ‖x_G‖ over consecutive groups G, each of which is a block. */
public final class GroupNorm extends BuiltIn.Operator {
  public GroupNorm() {
    super(
        "group-l2",
        "weight times the sum of the groups' l2 norms",
        a -> BuiltIn.onGroups(new EuclideanNorm(a.get(WEIGHT)), a.get(GROUPS)),
        WEIGHT,
        GROUPS);
  }
}
