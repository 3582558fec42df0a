package io.smartcd.problems.sweep;

import io.smartcd.problems.sweep.Objective.Affine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/**
 * Independent solvers. Their claims are not trusted: only their points are used, so a poor one
 * weakens a test and cannot fail it.
 */
final class References {
  private static final double FEASIBLE = 1e-13;
  // What so slight a violation can gain, for each unit of the objective's size.
  private static final double MULTIPLIER = 1e5;
  private static final double ROUNDING = 1e-14;
  private static final int MOST_ITERATIONS = 150;
  // Beyond this, ojAlgo's active-set method takes a hundred times as long as the rest of a case.
  private static final int MOST_QUADRATIC_TERMS = 30;

  static {
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private References() {}

  /** Returns the least value, rounded up, at the feasible points of Newton's method and ojAlgo. */
  static double least(Objective objective) {
    List<double[]> points = new ArrayList<>(PathFollowing.points(objective, 100));
    if (!objective.constraints.isEmpty()) {
      // Gentle constraints may not hold, and steep ones cost digits.
      points.addAll(PathFollowing.points(objective, 1));
      points.addAll(PathFollowing.points(objective, 1e5));
    }
    boolean programme =
        objective.logLosses.isEmpty()
            && objective.exponentials.isEmpty()
            && objective.logSums.isEmpty()
            && objective.norms.stream().allMatch(t -> t.size() == 1);
    int terms = objective.squares.size() + objective.hinges.size() + 2 * objective.norms.size();
    if (programme && (objective.squares.isEmpty() || terms <= MOST_QUADRATIC_TERMS)) {
      Optimisation.Result result = byOjAlgo(objective);
      points.add(
          IntStream.range(0, objective.variables).mapToDouble(result::doubleValue).toArray());
    }
    return points.stream()
        .map(x -> projected(objective, x))
        .filter(x -> objective.violation(x) <= FEASIBLE)
        .mapToDouble(
            x ->
                objective.value(x)
                    + (ROUNDING + MULTIPLIER * objective.violation(x)) * objective.roundingSize(x))
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Solves an objective that is a linear or quadratic programme. */
  static Optimisation.Result byOjAlgo(Objective objective) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    model.options.iterations_abort = MOST_ITERATIONS;
    model.options.sparse = false;
    for (int j = 0; j < objective.variables; j++) {
      model.addVariable();
    }
    objective.linear.forEach(t -> row(model, t).weight(1));
    objective.constraints.forEach(t -> row(model, t).upper(-t.c()));
    for (Affine t : objective.squares) {
      Variable residual = model.addVariable();
      row(model, t).set(residual, -1).level(-t.c());
      model.addExpression().set(residual, residual, 0.5).weight(1);
    }
    List<Affine> hinges = new ArrayList<>(objective.hinges);
    objective.norms.forEach(t -> hinges.addAll(List.of(t.get(0), t.get(0).times(-1))));
    hinges.forEach(
        t -> row(model, t).set(model.addVariable().lower(0).weight(1), -1).upper(-t.c()));
    return model.minimise();
  }

  /** Projects on each violated constraint in turn. */
  private static double[] projected(Objective objective, double[] start) {
    Affine x = new Affine(start, 0);
    for (int round = 0; round < 30; round++) {
      for (Affine t : objective.constraints) {
        if (t.at(x.a()) > 0) {
          x = x.plus(-t.at(x.a()) / new Affine(t.a(), 0).at(t.a()), t);
        }
      }
    }
    return x.a();
  }

  private static Expression row(ExpressionsBasedModel model, Affine t) {
    Expression row = model.addExpression();
    for (int j = 0; j < t.a().length; j++) {
      row.set(model.getVariable(j), t.a()[j]);
    }
    return row;
  }
}
