package io.smartcd.problems;

import io.smartcd.api.Formulation;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Matrix;
import java.nio.DoubleBuffer;
import java.util.List;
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
    return new PreparedData<>(loss, true, PreparedData::ofEveryClass, range, problems);
  }

  /** Returns the range of a penalty's weight, given the least at which the model is empty. */
  static double[] downFrom(double strongest, Matrix features) {
    double top = strongest > 0 && Double.isFinite(strongest) ? strongest : 1;
    // With more features than rows, a weak penalty only interpolates.
    return new double[] {top, top * (features.rows() < features.columns() ? 1e-2 : 1e-4)};
  }

  private static double[] ofEveryClass(LinearClassModel model) {
    List<String> classes = model.classes();
    List<String> fitted = classes.subList(classes.size() == 2 ? 1 : 0, classes.size());
    DoubleBuffer all =
        DoubleBuffer.allocate(Math.multiplyExact(fitted.size(), model.columns().count()));
    fitted.forEach(label -> all.put(model.coefficients(label)));
    return all.array();
  }
}
