package io.smartcd.problems.internal.linear;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.check.Require;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A penalty as a user gave it.
 *
 * @param groups the group of each feature or column, or none
 * @param factors the factor of each column, or none
 * @param own an operator that takes the place of the elastic net
 */
public record PenaltyOptions(
    double l1Ratio,
    boolean nonnegative,
    List<Integer> groups,
    boolean groupsColumns,
    List<Double> factors,
    @Nullable ProxFunction own) {
  /** Refuses what an operator would leave without effect. */
  public PenaltyOptions {
    Require.that(
        own == null || (l1Ratio == 1 && groups.isEmpty() && !groupsColumns),
        "an l1 ratio and groups belong to the default penalty, and cannot go with another");
    Require.that(
        own == null || own instanceof ScalarFunction || factors.isEmpty(),
        "penalty factors cannot go with a penalty of the whole vector");
    Require.that(
        factors.isEmpty() || factors.stream().anyMatch(factor -> factor > 0),
        "every penalty factor is 0, which leaves alpha no effect; set alpha to 0 instead");
  }

  boolean isPlainL1() {
    return l1Ratio == 1
        && !nonnegative
        && groups.isEmpty()
        && !groupsColumns
        && factors.isEmpty()
        && own == null;
  }
}
