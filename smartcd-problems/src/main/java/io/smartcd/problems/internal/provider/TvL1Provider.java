package io.smartcd.problems.internal.provider;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.LogisticModel;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.TvL1;
import io.smartcd.problems.internal.option.Options;
import java.nio.file.Path;
import java.util.Set;

/** Provides {@code tv-l1}. */
public final class TvL1Provider extends TrainerProvider {
  private static final Parameter<Double> L1_RATIO = Options.L1_RATIO.orElse(0.5);
  private static final Parameter<String> LOSS =
      Parameter.text("loss", "squared, or logistic for a classifier")
          .must(Set.of("squared", "logistic")::contains, "squared or logistic")
          .orElse("squared");
  private static final Parameter<Path> MASK =
      Parameter.file("mask", "image that is nonzero at the cells to fit").optional();
  private static final Parameter<double[]> SHAPE =
      Options.wholeNumbers(
          "shape", "lengths of the grid that flat rows fill, last axis fastest", 1);

  public TvL1Provider() {
    super(
        "tv-l1",
        "Regression or classification on images with total variation and l1 penalties",
        Input.IMAGES,
        model ->
            model.has("classes")
                ? LogisticModel.fromDocument(model)
                : RegressionModel.fromDocument(model),
        Options.LAMBDA,
        L1_RATIO,
        Options.ISOTROPIC,
        MASK,
        SHAPE,
        LOSS);
  }

  @Override
  Trainer<?> trainer(Arguments arguments, Inputs inputs) {
    TvL1.Builder builder =
        TvL1.builder()
            .lambda(arguments.get(Options.LAMBDA))
            .l1Ratio(arguments.get(L1_RATIO))
            .isotropic(arguments.get(Options.ISOTROPIC))
            .intercept(!arguments.get(Options.NO_INTERCEPT))
            .standardize(arguments.get(Options.STANDARDIZE));
    return arguments.get(LOSS).equals("logistic") ? builder.buildLogistic() : builder.build();
  }

  @Override
  Dataset data(Arguments arguments, Inputs inputs) {
    Require.that(
        arguments.find(MASK).isEmpty() || arguments.find(SHAPE).isEmpty(),
        "give --mask or --shape, not both");
    return arguments
        .find(MASK)
        .map(inputs::mask)
        .or(() -> arguments.find(SHAPE).map(shape -> Grid.of(Options.toInts(shape))))
        .map(inputs::dataset)
        .orElseGet(inputs::dataset);
  }
}
