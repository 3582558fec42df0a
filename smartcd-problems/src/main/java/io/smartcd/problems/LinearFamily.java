package io.smartcd.problems;

import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.problems.internal.tune.Family;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** The {@link Family} of any regression or classifier. */
record LinearFamily<M extends Predictor>(
    String loss,
    boolean classifies,
    Function<M, double[]> weights,
    Supplier<double[]> limits,
    DoubleFunction<Formulation<M>> problems)
    implements Family<M> {
  static Family<RegressionModel> regression(
      String loss,
      Supplier<double[]> limits,
      DoubleFunction<Formulation<RegressionModel>> problems) {
    return new LinearFamily<>(loss, false, RegressionModel::coefficients, limits, problems);
  }

  static <M extends LinearClassModel> Family<M> classifier(
      String loss, Supplier<double[]> limits, DoubleFunction<Formulation<M>> problems) {
    return new LinearFamily<>(loss, true, LinearFamily::ofEveryClass, limits, problems);
  }

  @Override
  public Formulation<M> at(double value) {
    return problems.apply(value);
  }

  @Override
  public double[] range() {
    return limits.get();
  }

  @Override
  public double[] coefficients(M model) {
    return weights.apply(model);
  }

  private static double[] ofEveryClass(LinearClassModel model) {
    List<String> classes = model.classes();
    return classes.stream()
        .skip(classes.size() == 2 ? 1 : 0)
        .map(model::coefficients)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
