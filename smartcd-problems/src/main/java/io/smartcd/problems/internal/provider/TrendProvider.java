package io.smartcd.problems.internal.provider;

import io.smartcd.api.Formulation;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.problems.Trend;
import io.smartcd.problems.internal.option.Options;
import java.util.List;

/** Provides {@code trend}. */
public final class TrendProvider extends BuiltInProblem {
  public TrendProvider() {
    super(
        "trend",
        "Trend filtering of a series, which may have gaps",
        Input.SERIES,
        List.of(Options.LAMBDA, Options.ORDER));
  }

  @Override
  public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
    return Trend.builder()
        .lambda(arguments.get(Options.LAMBDA))
        .order(arguments.get(Options.ORDER))
        .build()
        .formulate(inputs.series());
  }
}
