package io.smartcd.problems;

import io.smartcd.api.Formulation;
import io.smartcd.problems.internal.tune.Family;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** The {@link Family} of any classifier. */
record ClassifierFamily<M extends LinearClassModel>(
    String loss, Supplier<double[]> limits, DoubleFunction<Formulation<M>> problems)
    implements Family<M> {
  @Override
  public Formulation<M> at(double value) {
    return problems.apply(value);
  }

  @Override
  public double[] range() {
    return limits.get();
  }

  @Override
  public boolean classifies() {
    return true;
  }

  @Override
  public double[] coefficients(M model) {
    List<String> classes = model.classes();
    return classes.stream()
        .skip(classes.size() == 2 ? 1 : 0)
        .map(model::coefficients)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }
}
