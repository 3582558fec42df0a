package io.smartcd.problems;

import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/** What a {@link Trainer} makes of a data set, once for all the values of its parameter. */
record PreparedData<M extends Predictor>(
    String loss,
    boolean classifies,
    Function<M, double[]> coefficients,
    Supplier<double[]> range,
    DoubleFunction<Formulation<M>> problems) {

  static PreparedData<RegressionModel> regression(
      String loss,
      Supplier<double[]> range,
      DoubleFunction<Formulation<RegressionModel>> problems) {
    return new PreparedData<>(loss, false, RegressionModel::coefficients, range, problems);
  }

  static <M extends LinearClassModel> PreparedData<M> classifier(
      String loss, Supplier<double[]> range, DoubleFunction<Formulation<M>> problems) {
    return new PreparedData<>(
        loss, true, model -> model.classifier.allCoefficients(), range, problems);
  }
}
