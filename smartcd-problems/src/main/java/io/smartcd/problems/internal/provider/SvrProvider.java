package io.smartcd.problems.internal.provider;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Svr;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.problems.internal.option.WeightOptions;

/** Provides {@code svr}. */
public final class SvrProvider extends TrainerProvider {
  public SvrProvider() {
    super(
        "svr",
        "Linear support vector regression",
        Input.DATASET,
        RegressionModel::fromDocument,
        Options.C,
        Options.EPSILON,
        WeightOptions.WEIGHTS,
        WeightOptions.WEIGHT_COLUMN);
  }

  @Override
  Trainer<?> trainer(Arguments arguments, Inputs inputs) {
    Svr.Builder svr = Svr.builder();
    arguments.find(WeightOptions.WEIGHTS).ifPresent(file -> svr.rowWeights(inputs.numbers(file)));
    arguments.find(WeightOptions.WEIGHT_COLUMN).ifPresent(svr::weightColumn);
    return svr.c(arguments.get(Options.C))
        .epsilon(arguments.get(Options.EPSILON))
        .intercept(!arguments.get(Options.NO_INTERCEPT))
        .standardize(arguments.get(Options.STANDARDIZE))
        .build();
  }
}
