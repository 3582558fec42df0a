package io.smartcd.problems.internal.provider;

import io.smartcd.api.Family;
import io.smartcd.api.Formulation;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.Trend;
import io.smartcd.problems.internal.option.Options;
import java.util.List;
import java.util.Optional;

/** Provides {@code trend}. */
public final class TrendProvider extends BuiltInProblem {
  private static final Parameter<String> TIME =
      Parameter.text("time", "column of the times, as numbers or dates, if they are uneven")
          .optional();

  public TrendProvider() {
    super(
        "trend",
        "Trend filtering of a series, which may have gaps",
        Input.SERIES,
        List.of(Options.LAMBDA, Options.ORDER, TIME));
  }

  @Override
  public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
    Trend trend = trend(arguments);
    String time = arguments.find(TIME).orElse(null);
    return time == null
        ? trend.formulate(inputs.series())
        : trend.formulate(inputs.timeSeries(time));
  }

  @Override
  public Optional<String> tunedParameter() {
    return Optional.of(Options.LAMBDA.name());
  }

  @Override
  public Family<?> family(Arguments arguments, Inputs inputs) {
    Trend trend = trend(arguments);
    String time = arguments.find(TIME).orElse(null);
    return time == null ? trend.family(inputs.series()) : trend.family(inputs.timeSeries(time));
  }

  private static Trend trend(Arguments arguments) {
    return Trend.builder()
        .lambda(arguments.get(Options.LAMBDA))
        .order(arguments.get(Options.ORDER))
        .build();
  }
}
