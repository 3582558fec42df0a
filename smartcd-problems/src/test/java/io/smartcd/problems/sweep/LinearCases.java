package io.smartcd.problems.sweep;

import io.smartcd.api.Status;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.problems.Quantile;
import io.smartcd.problems.RegressionModel;
import io.smartcd.problems.Svm;
import io.smartcd.problems.Svr;
import io.smartcd.problems.Trainer;
import io.smartcd.problems.Trend;
import io.smartcd.problems.TvL1;
import io.smartcd.problems.sweep.Objective.Affine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/** Random problems of the kinds that have no constraints, each beside its documented objective. */
final class LinearCases {
  private LinearCases() {}

  static Case<?> svm(Random random, Disguise disguise) {
    Table table = new Table(random, 1 + random.nextInt(10), disguise, false, true);
    double c = Table.decades(random, -3, 3);
    double positive = random.nextBoolean() ? 1 : Table.decades(random, -1, 1);
    boolean weighted = random.nextInt(3) == 0;
    double[] weights = new double[table.rows];
    for (int i = 0; i < table.rows; i++) {
      double sign = table.signs[i];
      boolean firstOfClass = IntStream.range(0, i).noneMatch(k -> table.signs[k] == sign);
      weights[i] = weighted ? random.nextInt(firstOfClass ? 1 : 0, 4) : 1;
      table.objective.addHinge(
          c * weights[i] * (sign > 0 ? positive : 1), table.score(i).times(-sign).plus(1));
    }
    addRidge(table);
    double unit = 1 / (table.penaltyUnit * table.penaltyUnit);
    Svm svm =
        Svm.builder()
            .c(c * unit)
            .classWeights(Map.of("1", positive))
            .rowWeights(Arrays.stream(table.rowOrder).mapToDouble(i -> weights[i]).toArray())
            .intercept(table.intercept)
            .standardize(table.standardize)
            .build();
    return Case.of(
        table.objective,
        Status.OPTIMAL,
        unit,
        svm.formulate(table.dataset(table.signs, 1)),
        model -> table.variables(model.coefficients(), model.intercept(), 1));
  }

  static Case<?> svr(Random random, Disguise disguise) {
    Table table = new Table(random, 1 + random.nextInt(10), disguise, false, true);
    double c = Table.decades(random, -3, 3);
    double epsilon = new double[] {0, 0.1, 1, 10}[random.nextInt(4)];
    for (int i = 0; i < table.rows; i++) {
      Affine error = table.score(i).plus(-table.targets[i]);
      table.objective.addHinge(c, error.plus(-epsilon));
      table.objective.addHinge(c, error.times(-1).plus(-epsilon));
    }
    addRidge(table);
    double t = disguise.targetUnit();
    double ratio = t / table.penaltyUnit;
    Svr svr =
        Svr.builder()
            .c(c * ratio / table.penaltyUnit)
            .epsilon(epsilon * t)
            .intercept(table.intercept)
            .standardize(table.standardize)
            .build();
    return regression(table, svr, table.dataset(table.targets, t), t, ratio * ratio)
        .withSize(c * Arrays.stream(table.targets).map(Math::abs).sum());
  }

  static Case<?> quantile(Random random, Disguise disguise) {
    double alpha = random.nextBoolean() ? 0 : Table.decades(random, -4, 0);
    Table table = new Table(random, 1 + random.nextInt(10), disguise, alpha == 0, true);
    double q = random.nextBoolean() ? 0.5 : random.nextDouble(0.02, 0.98);
    for (int i = 0; i < table.rows; i++) {
      Affine excess = table.score(i).plus(-table.targets[i]);
      table.objective.addHinge(q / table.rows, excess.times(-1));
      table.objective.addHinge((1 - q) / table.rows, excess);
    }
    addL1(table, alpha);
    Quantile quantile =
        Quantile.builder()
            .quantile(q)
            .alpha(alpha * table.penaltyUnit)
            .intercept(table.intercept)
            .standardize(table.standardize)
            .build();
    double t = disguise.targetUnit();
    return regression(table, quantile, table.dataset(table.targets, t), t, t)
        .withSize(Arrays.stream(table.targets).map(Math::abs).average().orElseThrow());
  }

  static Case<?> totalVariation(Random random, Disguise disguise, boolean isotropic) {
    int side = 2 + random.nextInt(2);
    int cells = side * (1 + random.nextInt(4));
    Table table = new Table(random, cells, disguise, false, false);
    // A constant feature's standardised weight is penalised, but is not in the model.
    if (IntStream.range(0, cells).anyMatch(table::isDropped)) {
      return totalVariation(random, disguise, isotropic);
    }
    double lambda = Table.decades(random, -3, 2);
    double ratio = new double[] {0, 0.1, 0.5, 1}[random.nextInt(4)];
    for (int i = 0; i < table.rows; i++) {
      table.objective.addSquare(1, table.score(i).plus(-table.targets[i]));
    }
    addL1(table, lambda * ratio);
    for (int j = 0; j < cells; j++) {
      List<Affine> steps = new ArrayList<>();
      if ((j + 1) % side > 0) {
        steps.add(table.penalised(j + 1).plus(-1, table.penalised(j)));
      }
      if (j + side < cells) {
        steps.add(table.penalised(j + side).plus(-1, table.penalised(j)));
      }
      (isotropic ? List.of(steps) : steps.stream().map(List::of).toList())
          .forEach(entries -> table.objective.addNorm(lambda * (1 - ratio), entries));
    }
    double t = disguise.targetUnit();
    TvL1 tv =
        TvL1.builder()
            .lambda(lambda * t * table.penaltyUnit)
            .l1Ratio(ratio)
            .isotropic(isotropic)
            .intercept(table.intercept)
            .standardize(table.standardize)
            .build();
    Dataset data =
        table.dataset(table.targets, t).withColumns(Columns.onGrid(Grid.of(cells / side, side)));
    return regression(table, tv, data, t, t * t);
  }

  static Case<?> trend(Random random, Disguise disguise) {
    int order = random.nextInt(4);
    int length = order + 2 + random.nextInt(25);
    double lambda = Table.decades(random, -3, 3);
    double noise = random.nextInt(3);
    double slope = random.nextInt(3);
    double[] y = new double[length];
    Arrays.setAll(
        y, i -> 5 + slope * Math.abs(i - 7) + Math.rint(4 * noise * random.nextGaussian()) / 4);
    for (int gaps = random.nextBoolean() ? (length - order - 2) / 2 : 0; gaps > 0; gaps--) {
      y[random.nextInt(length)] = Double.NaN;
    }
    Objective objective = new Objective(length);
    List<Affine> differences = new ArrayList<>();
    for (int i = 0; i < length; i++) {
      objective.addSquare(Double.isNaN(y[i]) ? 0 : 1, objective.variable(i).plus(-y[i]));
      differences.add(objective.variable(i));
    }
    for (int k = 0; k <= order; k++) {
      for (int i = 0; i + 1 < differences.size(); i++) {
        differences.set(i, differences.get(i + 1).plus(-1, differences.get(i)));
      }
      differences.remove(differences.size() - 1);
    }
    differences.forEach(difference -> objective.addNorm(lambda, List.of(difference)));
    double t = disguise.targetUnit();
    int[] places =
        IntStream.range(0, length).map(i -> disguise.shuffled() ? length - 1 - i : i).toArray();
    return Case.of(
        objective,
        Status.OPTIMAL,
        t * t,
        Trend.builder()
            .order(order)
            .lambda(lambda * t)
            .build()
            .formulate(
                Arrays.stream(places).mapToDouble(i -> (y[i] + disguise.offset()) * t).toArray()),
        model ->
            Arrays.stream(places).mapToDouble(i -> model.x()[i] / t - disguise.offset()).toArray());
  }

  private static Case<?> regression(
      Table table, Trainer<RegressionModel> trainer, Dataset data, double t, double unit) {
    return Case.of(
        table.objective,
        Status.OPTIMAL,
        unit,
        trainer.formulate(data),
        model -> table.variables(model.coefficients(), model.intercept(), t));
  }

  private static void addRidge(Table table) {
    IntStream.range(0, table.width).forEach(j -> table.objective.addSquare(1, table.penalised(j)));
  }

  private static void addL1(Table table, double weight) {
    IntStream.range(0, table.width)
        .forEach(j -> table.objective.addNorm(weight, List.of(table.penalised(j))));
  }
}
