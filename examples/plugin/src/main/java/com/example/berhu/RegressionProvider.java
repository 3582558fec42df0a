package com.example.berhu;

import io.smartcd.api.Family;
import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Document;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.ProblemProvider;
import java.util.List;
import java.util.Optional;

/**
 * A problem with a tuned parameter, which so gets {@code solve}, {@code tune} and {@code predict}.
 */
public final class RegressionProvider implements ProblemProvider {
  private static final Parameter<Double> WEIGHT =
      Parameter.positive("weight", "weight of the penalty").orElse(1.0);

  /** For ServiceLoader. */
  public RegressionProvider() {}

  @Override
  public String name() {
    return "berhu-regression";
  }

  @Override
  public String description() {
    return "Least squares through the origin, with the reverse Huber penalty";
  }

  @Override
  public List<Parameter<?>> parameters() {
    return List.of(WEIGHT);
  }

  @Override
  public Formulation<?> formulate(Arguments arguments, Inputs inputs) {
    return family(arguments, inputs).at(arguments.get(WEIGHT));
  }

  @Override
  public Optional<Predictor> predictor(Document model) {
    return Optional.of(
        new Weights(
            Columns.fromDocument(model.document("columns")), model.numbers("coefficients")));
  }

  @Override
  public Optional<String> tunedParameter() {
    return Optional.of(WEIGHT.name());
  }

  @Override
  public Family<?> family(Arguments arguments, Inputs inputs) {
    return new Regressions(inputs.dataset(), inputs.plugins());
  }
}
