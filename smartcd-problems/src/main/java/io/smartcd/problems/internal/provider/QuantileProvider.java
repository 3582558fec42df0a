package io.smartcd.problems.internal.provider;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.Quantile;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.internal.option.Options;

/** Provides {@code quantile}. */
public final class QuantileProvider extends TrainerProvider {
  private static final Parameter<Double> ALPHA = Options.ALPHA.orElse(0.0);

  public QuantileProvider() {
    super(
        "quantile",
        "Quantile regression, with an optional l1 penalty",
        Input.DATASET,
        RegressionModel::fromDocument,
        ALPHA,
        Options.QUANTILE);
  }

  @Override
  Trainer<?> trainer(Arguments arguments, Inputs inputs) {
    return Quantile.builder()
        .alpha(arguments.get(ALPHA))
        .quantile(arguments.get(Options.QUANTILE))
        .intercept(!arguments.get(Options.NO_INTERCEPT))
        .standardize(arguments.get(Options.STANDARDIZE))
        .build();
  }
}
