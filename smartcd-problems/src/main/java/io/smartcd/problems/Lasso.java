package io.smartcd.problems;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.function.Loss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.linear.Design;
import io.smartcd.problems.internal.linear.Penalised;
import io.smartcd.problems.internal.model.Single;
import io.smartcd.prox.Losses;
import org.jspecify.annotations.Nullable;

/** Least squares with a penalty and constraints: min ‖y − Xw − b‖² / (2n) + the penalty on w. */
public final class Lasso extends Trainer<RegressionModel> {

  private final Penalised.Options options;

  private Lasso(Builder builder) {
    super(builder, builder.alpha);

    options = builder.options();
  }

  /** Returns a builder of the plain lasso with an intercept. */
  public static Builder builder() {
    return new Builder();
  }

  @Override
  PreparedData<RegressionModel> prepare(Dataset data, int @Nullable [] rows) {
    double[] targets = Design.targetsOf(data);
    double mean = options.intercept() ? Vectors.mean(targets) : 0;
    double[] y = Vectors.less(targets, mean);
    Penalised penalised = new Penalised(data, options);
    Loss loss = penalised.meanOf(Losses.squared(y));
    return PreparedData.regression(
        "mse",
        () -> penalised.range(PreparedData.downFrom(penalised.strongest(y), data.features()), 1),
        value ->
            new Single<>(
                penalised.problem(loss, value),
                point ->
                    RegressionModel.of(data.columns(), penalised.form().hyperplane(point, mean))));
  }

  /** Sets the options of a {@link Lasso}. */
  public static final class Builder extends PenaltyBuilder<Builder> {
    private Builder() {}

    /** Returns the trainer. */
    public Lasso build() {
      return new Lasso(this);
    }

    @Override
    Builder self() {
      return this;
    }
  }
}
