package io.smartcd.problems.internal.linear;

import io.smartcd.api.data.LinearConstraints;
import io.smartcd.problems.internal.model.RowOptions;
import java.util.List;
import java.util.OptionalDouble;

/** The options of a penalised linear model, but for its loss and alpha. */
public record FitOptions(
    boolean intercept,
    boolean standardize,
    PenaltyOptions penalty,
    OptionalDouble sum,
    List<LinearConstraints> constraints,
    RowOptions rows) {
  boolean isConstrained() {
    return sum.isPresent() || !constraints.isEmpty();
  }
}
