package io.smartcd.problems.internal.provider;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.TvL1;
import io.smartcd.problems.internal.option.Options;
import java.nio.file.Path;

/** Provides {@code tv-l1}. */
public final class TvL1Provider extends TrainerProvider {
  private static final Parameter<Double> L1_RATIO = Options.L1_RATIO.orElse(0.5);
  private static final Parameter<Boolean> ISOTROPIC =
      Parameter.flag("isotropic", "sum the Euclidean norm of each cell's differences");
  private static final Parameter<Path> MASK =
      Parameter.file("mask", "image that is nonzero at the cells to fit").optional();
  private static final Parameter<double[]> SHAPE =
      Options.wholeNumbers(
          "shape", "lengths of the grid that flat rows fill, last axis fastest", 1);

  public TvL1Provider() {
    super(
        "tv-l1",
        "Regression on images with total variation and l1 penalties",
        Input.IMAGES,
        RegressionModel::fromDocument,
        Options.LAMBDA,
        L1_RATIO,
        ISOTROPIC,
        MASK,
        SHAPE);
  }

  @Override
  Trainer<?> trainer(Arguments arguments, Inputs inputs) {
    return TvL1.builder()
        .lambda(arguments.get(Options.LAMBDA))
        .l1Ratio(arguments.get(L1_RATIO))
        .isotropic(arguments.get(ISOTROPIC))
        .intercept(!arguments.get(Options.NO_INTERCEPT))
        .standardize(arguments.get(Options.STANDARDIZE))
        .build();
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
