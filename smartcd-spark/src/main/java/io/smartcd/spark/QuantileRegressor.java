package io.smartcd.spark;

import io.smartcd.api.Fit;
import io.smartcd.spark.internal.solve.DistributedFit;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;

/** Quantile regression, min Σ max(q e_i, (q − 1) e_i) / n + alpha ‖w‖₁ for e = y − Xw − b. */
public final class QuantileRegressor extends CertifiedEstimator<QuantileRegressor, RegressorModel> {
  private static final long serialVersionUID = 1;

  private final DoubleParam quantile;
  private final DoubleParam alpha;

  /** Creates one with the defaults. */
  public QuantileRegressor() {
    this(Identifiable.randomUID("quantile"));
  }

  /** Creates one with this identifier. */
  public QuantileRegressor(String uid) {
    super(uid, "quantile");
    quantile =
        new DoubleParam(
            uid, "quantile", "the quantile to fit", ParamValidators.inRange(0, 1, false, false));
    alpha =
        new DoubleParam(
            uid,
            "alpha",
            "the weight of the l1 penalty",
            ParamValidators.inRange(0, Double.MAX_VALUE));
    setDefault(quantile, 0.5);
    setDefault(alpha, 0.0);
    setCommonDefaults();
  }

  /** Returns a reader of saved ones. */
  public static MLReader<QuantileRegressor> read() {
    return ModelFolder.parameterReader();
  }

  /** Reads a saved one. */
  public static QuantileRegressor load(String path) {
    return read().load(path);
  }

  /** Returns q, which is between 0 and 1; 0.5 by default. */
  public DoubleParam quantile() {
    return quantile;
  }

  /** Returns the weight of the l1 penalty; 0 by default. */
  public DoubleParam alpha() {
    return alpha;
  }

  /** Sets {@link #quantile}. */
  public QuantileRegressor setQuantile(double value) {
    return with(quantile, value);
  }

  /** Sets {@link #alpha}. */
  public QuantileRegressor setAlpha(double value) {
    return with(alpha, value);
  }

  @Override
  RegressorModel emptyModel() {
    return new RegressorModel(uid());
  }

  @Override
  Fit<?> solve(DistributedFit fit) {
    return fit.quantile(number(quantile), number(alpha));
  }
}
