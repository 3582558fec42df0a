package io.smartcd.problems;

import io.smartcd.api.Formulation;
import io.smartcd.problems.internal.tune.Family;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** The {@link Family} of any regression. */
record RegressionFamily(
    String loss, Supplier<double[]> limits, DoubleFunction<Formulation<RegressionModel>> problems)
    implements Family<RegressionModel> {
  @Override
  public Formulation<RegressionModel> at(double value) {
    return problems.apply(value);
  }

  @Override
  public double[] range() {
    return limits.get();
  }

  @Override
  public boolean classifies() {
    return false;
  }

  @Override
  public double[] coefficients(RegressionModel model) {
    return model.coefficients();
  }
}
