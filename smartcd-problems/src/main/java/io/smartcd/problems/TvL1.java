package io.smartcd.problems;

import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.linear.Differences;
import io.smartcd.problems.internal.linear.PrimalForm;
import io.smartcd.problems.internal.model.RowOptions;
import io.smartcd.problems.internal.model.Single;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.OptionalDouble;

/**
 * Regression with weights that are sparse and piecewise constant on a grid: min ½‖Mx + b − y‖² + λ
 * r ‖x‖₁ + λ (1 − r) TV(x). TV takes the differences between neighbours that are both in the mask.
 *
 * <p>The grid is that of the data's {@link Columns}; without one, the features lie along a line.
 */
public final class TvL1 extends Trainer<RegressionModel> {
  // The path of pure total variation starts as if its l1 share were this.
  private static final double LEAST_RATIO = 0.1;
  // The l1 part alone would empty the model at the path's start, so the path reaches further.
  private static final double PATH_SPAN = 1e-3;

  private final double l1Ratio;
  private final boolean isotropic;

  private TvL1(Builder builder) {
    super(builder, builder.lambda, RowOptions.NONE);

    l1Ratio = builder.l1Ratio;
    isotropic = builder.isotropic;
  }

  /** Returns a builder with λ = 1, r = 0.5, anisotropic TV and an intercept. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  PreparedData<RegressionModel> prepare(Dataset data) {
    Require.that(
        data.targets().map(Targets::isNumeric).orElse(false),
        "tv-l1 needs numeric targets: give --labels, and --classes A,B if they are words");
    double mean = intercept ? Vectors.mean(Design.targetsOf(data)) : 0;
    double[] y = Vectors.less(Design.targetsOf(data), mean);
    Grid grid = data.columns().grid().orElseGet(() -> Grid.of(data.columns().count()));
    Columns columns = Columns.onGrid(grid);
    Design design = Design.byColumns(data.features(), intercept, standardize);
    PrimalForm form = new PrimalForm(design, intercept, null, 1);
    Differences differences = new Differences(grid, form.matrix().columns());
    return PreparedData.regression(
        "mse",
        () -> range(design, y),
        value -> {
          ProblemBuilder builder =
              form.builder(Penalties.l1(value * l1Ratio)).smooth(Losses.squared(y), form.matrix());
          double weight = value * (1 - l1Ratio);
          if (weight > 0) {
            builder.coupled(
                isotropic ? Penalties.groupL2(weight, differences.counts()) : Penalties.l1(weight),
                differences.matrix());
          }
          return new Single<>(
              builder.build(),
              point ->
                  new RegressionModel(
                      columns,
                      form.hyperplanes(point, mean).get(0),
                      OptionalDouble.empty(),
                      form.weights(point, 0)));
        });
  }

  private double[] range(Design design, double[] y) {
    double strongest = Vectors.maxNorm(design.correlations(y)) / Math.max(LEAST_RATIO, l1Ratio);
    double top = strongest > 0 && Double.isFinite(strongest) ? strongest : 1;
    return new double[] {top, top * PATH_SPAN};
  }

  /** Sets the options of a {@link TvL1}. */
  public static final class Builder extends TrainerBuilder<Builder> {
    private double lambda = 1;
    private double l1Ratio = 0.5;
    private boolean isotropic;

    private Builder() {}

    /** Sets λ, the weight of the penalty. */
    public Builder lambda(double value) {
      lambda = Options.LAMBDA.check(value);
      return this;
    }

    /** Sets r, the share of the l1 part. */
    public Builder l1Ratio(double value) {
      l1Ratio = Options.L1_RATIO.check(value);
      return this;
    }

    /** Sets whether TV sums the Euclidean norm of each cell's forward differences. */
    public Builder isotropic(boolean value) {
      isotropic = value;
      return this;
    }

    /** Returns the trainer. */
    public TvL1 build() {
      return new TvL1(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
