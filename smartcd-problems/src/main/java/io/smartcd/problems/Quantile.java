package io.smartcd.problems;

import io.smartcd.api.Problem;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.linear.PrimalForm;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.problems.internal.model.Single;
import io.smartcd.problems.internal.option.Options;
import io.smartcd.problems.internal.quantile.QuantileDual;
import io.smartcd.prox.Penalties;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Quantile regression, min Σ max(q e_i, (q − 1) e_i) / n + alpha ‖w‖₁ for e = y − Xw − b. It is
 * solved in its dual form when there are more rows than features, and otherwise in its primal form.
 */
public final class Quantile extends Trainer<RegressionModel> {
  // The targets are centred on the quantile of about this many.
  private static final int LEVEL_SAMPLE = 500;

  private final double quantile;

  private Quantile(Builder builder) {
    super(builder, builder.alpha);
    quantile = builder.quantile;
  }

  /** Returns a builder of the unpenalised median regression with an intercept. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  PreparedData<RegressionModel> prepare(Dataset data, int @Nullable [] rows) {
    double[] targets = Design.targetsOf(data);
    Matrix features = data.features();
    boolean dual = features.rows() > features.columns();
    Design design =
        dual
            ? Design.byRows(features, intercept, standardize)
            : Design.byColumns(features, intercept, standardize);
    double level = intercept ? quantileOf(targets, 1 + targets.length / LEVEL_SAMPLE) : 0;
    double[] y = Vectors.less(targets, level);
    Function<Hyperplane, RegressionModel> model =
        plane ->
            new RegressionModel(data.columns(), plane, OptionalDouble.of(quantile), new double[0]);
    return PreparedData.regression(
        "pinball",
        () ->
            PreparedData.downFrom(
                strongest(design, intercept ? Vectors.less(y, quantileOf(y, 1)) : y), features),
        value -> {
          if (dual) {
            QuantileDual form = new QuantileDual(design.stored(), y, quantile, value, intercept);
            return new Single<>(
                form.problem(),
                point -> model.apply(design.inInputUnits(form.hyperplane(point)).raisedBy(level)));
          }
          PrimalForm form = new PrimalForm(design, intercept, null);
          Problem problem =
              form.builder(Penalties.l1(value))
                  .coupled(Penalties.pinball(1.0 / y.length, y, quantile), form.matrix())
                  .build();
          return new Single<>(problem, point -> model.apply(form.hyperplane(point, level)));
        });
  }

  /** Returns the quantile of every so many values. */
  private double quantileOf(double[] values, int stride) {
    double[] sample = new double[(values.length + stride - 1) / stride];
    Arrays.setAll(sample, k -> values[k * stride]);
    Arrays.sort(sample);
    return sample[(int) (quantile * sample.length)];
  }

  /** Returns an alpha at which w = 0, from a subgradient of the loss there. */
  private double strongest(Design design, double[] y) {
    double[] slopes =
        Arrays.stream(y).map(e -> e > 0 ? quantile : e < 0 ? quantile - 1 : 0).toArray();
    double tied =
        intercept
            ? -Arrays.stream(slopes).sum() / (double) Arrays.stream(y).filter(e -> e == 0).count()
            : 0;
    Arrays.setAll(slopes, i -> y[i] == 0 ? tied : slopes[i]);
    return Vectors.maxNorm(design.correlations(slopes)) / y.length;
  }

  /** Sets the options of a {@link Quantile}. */
  public static final class Builder extends TrainerBuilder<Builder> {
    private double quantile = 0.5;
    private double alpha;

    private Builder() {}

    /** Sets q, which is between 0 and 1. */
    public Builder quantile(double value) {
      quantile = Options.QUANTILE.check(value);
      return this;
    }

    /** Sets the weight of the l1 penalty. */
    public Builder alpha(double value) {
      alpha = Options.ALPHA.check(value);
      return this;
    }

    /** Returns the trainer. */
    public Quantile build() {
      return new Quantile(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
