package io.smartcd.problems.sweep;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.core.SmartCd;
import java.util.function.DoubleSupplier;
import java.util.function.Function;

/**
 * A disguised problem, and the truth about it in the units that it had before.
 *
 * @param measure evaluates a returned model
 * @param unit the factor that the disguise puts on the objective
 * @param truth optimal, infeasible or unbounded
 * @param size the size of the objective's terms, to which an optimum of 0 is relative
 * @param reference the value of some feasible point, which is meant to be optimal
 */
record Case<M extends Model>(
    Formulation<M> formulation,
    Function<M, Measured> measure,
    double unit,
    Status truth,
    double size,
    DoubleSupplier reference) {

  /** A model's objective, the size of the numbers rounded in that, and its relative violation. */
  record Measured(double value, double roundingSize, double violation) {}

  /** Takes the way from a model to the variables of an objective. */
  static <M extends Model> Case<M> of(
      Objective objective,
      Status truth,
      double unit,
      Formulation<M> formulation,
      Function<M, double[]> variables) {
    return new Case<>(
        formulation,
        variables.andThen(
            x ->
                new Measured(
                    objective.value(x), objective.roundingSize(x), objective.violation(x))),
        unit,
        truth,
        objective.value(new double[objective.variables]),
        () -> References.least(objective));
  }

  Case<M> withSize(double other) {
    return new Case<>(formulation, measure, unit, truth, other, reference);
  }

  Fit<M> solve(int epochs) {
    return formulation.solve(SmartCd.create(), SolveOptions.builder().maxEpochs(epochs).build());
  }
}
