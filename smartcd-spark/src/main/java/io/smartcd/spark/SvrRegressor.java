package io.smartcd.spark;

import io.smartcd.api.Fit;
import io.smartcd.spark.internal.solve.DistributedFit;
import org.apache.spark.ml.param.DoubleParam;
import org.apache.spark.ml.param.ParamValidators;
import org.apache.spark.ml.util.Identifiable;
import org.apache.spark.ml.util.MLReader;

/** Linear support vector regression, min ½‖w‖² + C Σ max(0, |y_i − a_i·w − b| − ε). */
public final class SvrRegressor extends CertifiedEstimator<SvrRegressor, RegressorModel> {
  private static final long serialVersionUID = 1;

  private final DoubleParam c;
  private final DoubleParam epsilon;

  /** Creates one with the defaults. */
  public SvrRegressor() {
    this(Identifiable.randomUID("svr"));
  }

  /** Creates one with this identifier. */
  public SvrRegressor(String uid) {
    super(uid, "svr");
    c =
        new DoubleParam(
            uid,
            "c",
            "the cost of a unit of error beyond epsilon",
            ParamValidators.inRange(0, Double.MAX_VALUE, false, true));
    epsilon =
        new DoubleParam(
            uid,
            "epsilon",
            "the error that costs nothing",
            ParamValidators.inRange(0, Double.MAX_VALUE));
    setDefault(c, 1.0);
    setDefault(epsilon, 0.1);
    setCommonDefaults();
  }

  /** Returns a reader of saved ones. */
  public static MLReader<SvrRegressor> read() {
    return ModelFolder.parameterReader();
  }

  /** Reads a saved one. */
  public static SvrRegressor load(String path) {
    return read().load(path);
  }

  /** Returns C, the cost of a unit of error beyond ε; 1 by default. */
  public DoubleParam c() {
    return c;
  }

  /** Returns ε, the error that costs nothing; 0.1 by default. */
  public DoubleParam epsilon() {
    return epsilon;
  }

  /** Sets {@link #c}. */
  public SvrRegressor setC(double value) {
    return with(c, value);
  }

  /** Sets {@link #epsilon}. */
  public SvrRegressor setEpsilon(double value) {
    return with(epsilon, value);
  }

  @Override
  RegressorModel emptyModel() {
    return new RegressorModel(uid());
  }

  @Override
  Fit<?> solve(DistributedFit fit) {
    return fit.svr(number(c), number(epsilon));
  }
}
