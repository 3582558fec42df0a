package io.smartcd.problems.sweep;

import io.smartcd.api.Status;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.problems.Lasso;
import io.smartcd.problems.Logistic;
import io.smartcd.problems.PenaltyBuilder;
import io.smartcd.problems.sweep.Objective.LogLoss;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** A random lasso or logistic regression: elastic net or groups, and perhaps constraints. */
final class PenalisedCase {
  private final Random random;
  private final double alpha;
  private final Table table;
  private final Objective objective;
  private Status truth = Status.OPTIMAL;

  PenalisedCase(Random random, Disguise disguise) {
    this.random = random;
    alpha = random.nextInt(6) == 0 ? 0 : Table.decades(random, -5, 0.5);
    table = new Table(random, 1 + random.nextInt(10), disguise, alpha == 0, true);
    objective = table.objective;
  }

  Case<?> lasso(double t, boolean grouped, boolean constrained) {
    for (int i = 0; i < table.rows; i++) {
      objective.addSquare(1.0 / table.rows, table.score(i).plus(-table.targets[i]));
    }
    Lasso lasso = penalise(Lasso.builder(), t, grouped, constrained).build();
    return Case.of(
        objective,
        truth,
        t * t,
        lasso.formulate(table.dataset(table.targets, t)),
        model -> table.variables(model.coefficients(), model.intercept(), t));
  }

  Case<?> logistic() {
    for (int i = 0; i < table.rows; i++) {
      objective.logLosses.add(new LogLoss(1.0 / table.rows, table.score(i).times(table.signs[i])));
    }
    Logistic logistic =
        penalise(Logistic.builder(), 1, random.nextInt(4) == 0, random.nextInt(4) == 0).build();
    return Case.of(
        objective,
        truth,
        1,
        logistic.formulate(table.dataset(table.signs, 1)),
        model -> table.variables(model.coefficients(), model.intercept(), 1));
  }

  private <B extends PenaltyBuilder<B>> B penalise(
      B builder, double t, boolean grouped, boolean constrained) {
    double ratio = new double[] {1, 1, 0.5, 0}[random.nextInt(4)];
    double f = table.penaltyUnit;
    double sum = ratio * t * f + (1 - ratio) * f * f;
    double share = ratio * t * f / sum;
    // The disguised ratio may be close to 1, so the ridge is taken as it was rounded.
    double ridge = alpha * sum * (1 - share) / f / f;
    int[] groups =
        IntStream.range(0, table.width).map(j -> grouped ? random.nextInt(3) : j).toArray();
    for (int group : Arrays.stream(groups).distinct().toArray()) {
      int[] members = IntStream.range(0, table.width).filter(j -> groups[j] == group).toArray();
      objective.addNorm(
          alpha * ratio * Math.sqrt(members.length),
          Arrays.stream(members).mapToObj(table::penalised).toList());
      Arrays.stream(members).forEach(j -> objective.addSquare(ridge, table.penalised(j)));
    }
    if (grouped) {
      builder.groups(Arrays.stream(table.columnOrder).map(j -> groups[j]).toArray());
    }
    if (constrained) {
      constrain(builder, t);
    }

    return builder
        .alpha(alpha * sum)
        .l1Ratio(share)
        .intercept(table.intercept)
        .standardize(table.standardize);
  }

  /** The constraints hold at a point of whole numbers, but for one that may contradict another. */
  private void constrain(PenaltyBuilder<?> builder, double t) {
    boolean nonnegative = random.nextBoolean();
    builder.nonnegative(nonnegative);
    double[] point = new double[table.width + 1];
    for (int j = 0; j < table.width; j++) {
      point[j] = table.isDropped(j) ? 0 : random.nextInt(nonnegative ? 0 : -1, 2);
      objective.constrain(
          nonnegative || table.isDropped(j) ? 0 : Double.NEGATIVE_INFINITY,
          objective.variable(j),
          table.isDropped(j) ? 0 : Double.POSITIVE_INFINITY);
    }
    if (random.nextBoolean()) {
      double[] ones = IntStream.range(0, table.width).mapToDouble(j -> 1).toArray();
      double sum = Arrays.stream(point).sum();
      if (Arrays.stream(table.units).distinct().count() == 1) {
        objective.constrain(sum, objective.form(ones), sum);
        builder.sumTo(sum * t / table.units[0]);
      } else {
        addRow(builder, t, sum, ones, sum);
      }
    }
    for (int count = random.nextInt(4); count > 0; count--) {
      double[] a = random.ints(table.width, -2, 3).asDoubleStream().toArray();
      double value = objective.form(a).at(point);
      double upper = value + random.nextInt(2);
      addRow(builder, t, random.nextBoolean() ? value : Double.NEGATIVE_INFINITY, a, upper);
      if (random.nextInt(12) == 0) {
        addRow(builder, t, upper + 1, a, Double.POSITIVE_INFINITY);
        truth = Status.INFEASIBLE;
      }
    }
  }

  private void addRow(PenaltyBuilder<?> builder, double t, double lower, double[] a, double upper) {
    objective.constrain(lower, objective.form(a), upper);
    double[] row =
        Arrays.stream(table.columnOrder).mapToDouble(j -> a[j] * table.units[j]).toArray();
    builder.constraints(
        LinearConstraints.of(
            Matrix.ofRows(row), new double[] {lower * t}, new double[] {upper * t}));
  }
}
