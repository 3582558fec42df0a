package io.smartcd.problems;

import io.smartcd.api.data.Dataset;
import io.smartcd.problems.internal.linear.FitOptions;
import io.smartcd.problems.internal.linear.LinearTask;
import io.smartcd.problems.internal.linear.RowLoss;
import io.smartcd.problems.internal.option.Options;
import java.util.OptionalDouble;

/**
 * Quantile regression, min Σ max(q e_i, (q − 1) e_i) / n + the penalty on w, for e = y − Xw − b.
 * With a plain l1 penalty and more rows than features it is solved in its dual form.
 */
public final class Quantile extends Trainer<RegressionModel> {
  private final double quantile;
  private final FitOptions options;

  private Quantile(Builder builder) {
    super(builder, builder.alpha, builder.rows());
    quantile = builder.quantile;
    options = builder.options(null);
  }

  /** Returns a builder of the unpenalised median regression with an intercept. */
  public static Builder builder() {
    return new Builder().alpha(0);
  }

  @Override
  PreparedData<RegressionModel> prepare(Dataset data) {
    LinearTask task = new LinearTask(data, options, RowLoss.pinball(quantile));
    return PreparedData.regression(
        "pinball",
        task::range,
        alpha ->
            task.at(
                alpha,
                planes ->
                    new RegressionModel(
                        data.columns(),
                        planes.get(0),
                        OptionalDouble.of(quantile),
                        new double[0])));
  }

  /** Sets the options of a {@link Quantile}. */
  public static final class Builder extends PenaltyBuilder<Builder> {
    private double quantile = 0.5;

    private Builder() {}

    /** Sets q, which is between 0 and 1. */
    public Builder quantile(double value) {
      quantile = Options.QUANTILE.check(value);
      return this;
    }

    /** Sets the weight of the penalty; 0 by default. */
    @Override
    public Builder alpha(double value) {
      return super.alpha(value);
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
