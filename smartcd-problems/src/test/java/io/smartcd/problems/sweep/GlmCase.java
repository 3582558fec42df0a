package io.smartcd.problems.sweep;

import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.problems.Glm;
import io.smartcd.problems.GlmModel;
import io.smartcd.problems.sweep.Objective.Affine;
import io.smartcd.problems.sweep.Objective.Exponential;
import io.smartcd.problems.sweep.Objective.LogSumExp;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random model of a log link or a softmax, with weights, offsets, factors and constraints. The
 * variables are those of a {@link Table}, for each class in turn.
 */
final class GlmCase {
  private final Kind kind;
  private final Random random;
  private final Table table;
  private final int outputs;
  private final Objective objective;
  private final Glm.Builder glm = Glm.builder();

  GlmCase(Kind kind, Random random, Disguise disguise) {
    this.kind = kind;
    this.random = random;
    table = new Table(random, 1 + random.nextInt(5), disguise, false, true);
    outputs = kind == Kind.MULTINOMIAL ? Math.min(table.rows, 2 + random.nextInt(2)) : 1;
    objective = new Objective(outputs * (table.width + 1));
  }

  Case<?> build() {
    double power = kind == Kind.TWEEDIE ? random.nextDouble(1.1, 1.9) : kind == Kind.GAMMA ? 2 : 1;
    glm.loss(
        kind == Kind.TWEEDIE ? "tweedie:power=" + power : kind.name().toLowerCase(Locale.ROOT));
    // The first rows give every class, or some positive target, a weight.
    double[] y = new double[table.rows];
    Arrays.setAll(
        y,
        i ->
            outputs > 1
                ? (i < outputs ? i : random.nextInt(outputs))
                : random.nextInt(i == 0 || kind == Kind.GAMMA ? 1 : 0, 9));
    double[] weights = new double[table.rows];
    Arrays.setAll(weights, i -> random.nextInt(i < outputs ? 1 : 0, 4));
    double[] offsets = random.doubles(table.rows, -2, 2).toArray();
    double total = Arrays.stream(weights).sum();
    for (int i = 0; i < table.rows; i++) {
      if (weights[i] > 0 && outputs > 1) {
        addSoftmax(weights[i] / total, table.score(i), (int) y[i]);
      } else if (weights[i] > 0) {
        addDeviance(weights[i] / total, table.score(i).plus(offsets[i]), y[i], power);
      }
    }
    if (outputs == 1) {
      glm.offsetColumn("offset");
    }
    penalise();
    constrain();
    glm.rowWeights(inRowOrder(weights)).intercept(table.intercept).standardize(table.standardize);
    Dataset data = table.dataset(y, 1).withSideColumn("offset", Targets.of(inRowOrder(offsets)));
    return Case.of(objective, Status.OPTIMAL, 1, glm.build().formulate(data), this::variables);
  }

  private void addSoftmax(double weight, Affine score, int own) {
    objective.logSums.add(
        new LogSumExp(
            weight,
            IntStream.range(0, outputs)
                .mapToObj(k -> ofClass(k, score).plus(-1, ofClass(own, score)))
                .toList()));
  }

  private void addDeviance(double weight, Affine eta, double y, double q) {
    if (kind == Kind.POISSON) {
      objective.linear.add(eta.times(-y).plus(y > 0 ? y * Math.log(y) - y : 0).times(weight));
      objective.exponentials.add(new Exponential(weight, eta));
    } else if (kind == Kind.GAMMA) {
      objective.linear.add(eta.plus(-Math.log(y) - 1).times(weight));
      objective.exponentials.add(new Exponential(weight * y, eta.times(-1)));
    } else {
      objective.linear.add(eta.times(0).plus(weight * Math.pow(y, 2 - q) / (1 - q) / (2 - q)));
      objective.exponentials.add(new Exponential(weight / (2 - q), eta.times(2 - q)));
      if (y > 0) {
        objective.exponentials.add(new Exponential(weight * y / (q - 1), eta.times(1 - q)));
      }
    }
  }

  /** Only gamma, whose loss grows both ways, is sure of a minimiser with a free column. */
  private void penalise() {
    double alpha = Table.decades(random, -3, 0);
    double ratio = new double[] {1, 1, 0.5, 0}[random.nextInt(4)];
    double f = table.penaltyUnit;
    double sum = ratio * f + (1 - ratio) * f * f;
    double share = ratio * f / sum;
    double[] factors = new double[table.width];
    Arrays.setAll(factors, j -> random.nextInt(kind == Kind.GAMMA && j > 0 ? 0 : 1, 4));
    boolean grouped = random.nextBoolean();
    for (int j = 0; j < table.width; j++) {
      Affine seen = table.penalised(j);
      double weight = alpha * factors[j];
      List<Affine> entries = IntStream.range(0, outputs).mapToObj(k -> ofClass(k, seen)).toList();
      entries.forEach(t -> objective.addSquare(weight * sum * (1 - share) / f / f, t));
      (grouped ? List.of(entries) : entries.stream().map(List::of).toList())
          .forEach(group -> objective.addNorm(weight * ratio * Math.sqrt(group.size()), group));
    }
    if (grouped) {
      glm.groupColumns();
    }
    glm.alpha(alpha * sum)
        .l1Ratio(share)
        .penaltyFactors(Arrays.stream(table.columnOrder).mapToDouble(j -> factors[j]).toArray());
  }

  /** The constraints hold at w = 0, and apply to each class. */
  private void constrain() {
    boolean nonnegative = random.nextInt(4) == 0;
    glm.nonnegative(nonnegative);
    for (int j = 0; j < table.width; j++) {
      bound(
          nonnegative || table.isDropped(j) ? 0 : Double.NEGATIVE_INFINITY,
          table.objective.variable(j),
          table.isDropped(j) ? 0 : Double.POSITIVE_INFINITY);
    }
    if (random.nextBoolean()) {
      double[] a = random.ints(table.width, -2, 3).asDoubleStream().toArray();
      double upper = random.nextInt(2);
      bound(0, table.objective.form(a), upper);
      double[] row =
          Arrays.stream(table.columnOrder).mapToDouble(j -> a[j] * table.units[j]).toArray();
      glm.constraints(
          LinearConstraints.of(Matrix.ofRows(row), new double[] {0}, new double[] {upper}));
    }
  }

  private void bound(double lower, Affine t, double upper) {
    IntStream.range(0, outputs).forEach(k -> objective.constrain(lower, ofClass(k, t), upper));
  }

  private Affine ofClass(int k, Affine t) {
    double[] a = new double[objective.variables];
    System.arraycopy(t.a(), 0, a, k * t.a().length, t.a().length);
    return new Affine(a, t.c());
  }

  private double[] inRowOrder(double[] values) {
    return Arrays.stream(table.rowOrder).mapToDouble(i -> values[i]).toArray();
  }

  private double[] variables(GlmModel model) {
    return outputs == 1
        ? table.variables(model.coefficients(), model.intercept(), 1)
        : model.classes().stream()
            .map(label -> table.variables(model.coefficients(label), model.intercept(label), 1))
            .flatMapToDouble(Arrays::stream)
            .toArray();
  }
}
