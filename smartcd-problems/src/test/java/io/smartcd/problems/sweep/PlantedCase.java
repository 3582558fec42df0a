package io.smartcd.problems.sweep;

import io.smartcd.api.Formulation;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.problems.Solution;
import io.smartcd.problems.sweep.Case.Measured;
import io.smartcd.problems.sweep.Objective.Affine;
import io.smartcd.problems.sweep.Objective.LogLoss;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A general f + g + h(Ax) with a known optimum. For any v, v − prox(v) is a subgradient at prox(v),
 * so g and h are given such pairs, and the linear term is chosen to cancel all the slopes.
 */
final class PlantedCase {
  private static final List<ProxFunction> PENALTIES =
      List.of(
          Penalties.zero(),
          Penalties.l1(0.7),
          Penalties.elasticNet(1, 0.5),
          Penalties.l2(1.5),
          Penalties.linf(2),
          Penalties.max(1),
          Penalties.totalVariation(0.5));
  private static final List<ProxFunction> SETS =
      List.of(
          Constraints.nonnegative(),
          Constraints.box(-1, 0.5),
          Constraints.equalTo(1),
          Constraints.l1Ball(2),
          Constraints.l2Ball(1.5),
          Constraints.simplex(1),
          Constraints.secondOrderCone());

  /** A function of some affine forms. */
  private record Term(ProxFunction function, List<Affine> arguments) {
    double[] at(double[] x) {
      return arguments.stream().mapToDouble(t -> t.at(x)).toArray();
    }
  }

  private final Random random;
  private final Disguise disguise;
  private final double unit;
  private final double[] optimum;
  private final Objective smooth;
  private final List<Term> terms = new ArrayList<>();
  private final ProblemBuilder builder = Problem.builder();
  private final int spread;
  private Affine slope;

  PlantedCase(Random random, Disguise disguise) {
    this.random = random;
    this.disguise = disguise;
    unit = disguise.targetUnit();
    // The last variable is in no term, but for the cases that have no optimum.
    optimum = new double[2 * (1 + random.nextInt(4)) + 1];
    smooth = new Objective(optimum.length);
    slope = smooth.form(new double[0]);
    spread = 3 * random.nextInt(3);
  }

  Case<?> build() {
    int last = optimum.length - 1;
    int split = 2 * random.nextInt(last / 2);
    addSeparable(0, split);
    addSeparable(split, last);
    IntStream.range(0, random.nextInt(3)).forEach(k -> addLoss());
    IntStream.range(0, random.nextInt(3)).forEach(k -> addCoupled());
    Status truth = spoil(random.nextInt(10));
    smooth.linear.add(slope.times(-1));
    Problem problem = builder.linear(slope.times(-unit).a()).build();
    Formulation<Solution> formulation =
        new Formulation<>() {
          @Override
          public Problem problem(int index) {
            return problem;
          }

          @Override
          public Solution model(List<Point> points) {
            return Solution.of(points.get(0).x(), points.get(0).y());
          }
        };
    Measured best = measure(optimum);
    return new Case<>(
        formulation,
        model -> measure(model.x()),
        unit,
        truth,
        1 + best.roundingSize(),
        best::value);
  }

  /** Sometimes adds a row that the last variable relaxes at a profit, or two that conflict. */
  private Status spoil(int draw) {
    int last = optimum.length - 1;
    Affine row = rows(1).get(0);
    if (draw == 0) {
      double[] relaxed = row.plus(-1, smooth.variable(last)).a();
      builder.coupled(Constraints.atMost(0), Matrix.ofRows(relaxed));
      slope = slope.plus(1, smooth.variable(last));
      return Status.UNBOUNDED;
    }
    if (draw == 1) {
      builder.coupled(Constraints.atMost(-1), Matrix.ofRows(row.a(), row.times(-2).a()));
      return Status.INFEASIBLE;
    }
    return Status.OPTIMAL;
  }

  private void addSeparable(int from, int to) {
    if (from < to) {
      Term term =
          new Term(operator(), IntStream.range(from, to).mapToObj(smooth::variable).toList());
      System.arraycopy(plant(term), 0, optimum, from, to - from);
      terms.add(term);
      builder.separable(Rules.scale(term.function(), unit), from, to);
    }
  }

  private void addCoupled() {
    List<Affine> rows = rows(2 + random.nextInt(4));
    ProxFunction h = operator();
    double[] image = plant(new Term(h, rows));
    double[] shift = new double[image.length];
    Arrays.setAll(shift, i -> rows.get(i).at(optimum) - image[i]);
    terms.add(
        new Term(
            h,
            IntStream.range(0, shift.length).mapToObj(i -> rows.get(i).plus(-shift[i])).toList()));
    builder.coupled(Rules.translate(Rules.scale(h, unit), shift), matrix(rows));
  }

  private void addLoss() {
    List<Affine> rows = rows(1 + random.nextInt(10));
    boolean logistic = random.nextBoolean();
    double[] y = random.ints(rows.size(), 0, 2).mapToDouble(bit -> 2 * bit - 1).toArray();
    for (int i = 0; i < y.length; i++) {
      Affine row = rows.get(i);
      if (logistic) {
        smooth.logLosses.add(new LogLoss(1, row.times(y[i])));
        slope = slope.plus(-y[i] / (1 + Math.exp(y[i] * row.at(optimum))), row);
      } else {
        smooth.addSquare(1, row.plus(-y[i]));
        slope = slope.plus(row.at(optimum) - y[i], row);
      }
    }
    int[] order = disguise.order(y.length);
    double[] moved = Arrays.stream(order).mapToDouble(i -> y[i]).toArray();
    builder.smooth(
        Losses.weighted(
            logistic ? Losses.logistic(moved) : Losses.squared(moved),
            Arrays.stream(y).map(label -> unit).toArray()),
        matrix(Arrays.stream(order).mapToObj(rows::get).toList()));
  }

  /** Returns an argument of a term, and adds a subgradient there to the slope. */
  private double[] plant(Term term) {
    double[] v = random.ints(term.arguments().size(), -8, 9).mapToDouble(k -> k / 4.0).toArray();
    double[] p = prox(term.function(), v);
    for (int i = 0; i < v.length; i++) {
      slope = slope.plus(v[i] - p[i], term.arguments().get(i));
    }
    return p;
  }

  private Measured measure(double[] x) {
    double value = smooth.value(x);
    double size = smooth.roundingSize(x);
    double violation = 0;
    for (Term term : terms) {
      double[] r = term.at(x);
      double parts = term.arguments().stream().mapToDouble(t -> t.sizeAt(x)).sum();
      size += parts;
      if (SETS.contains(term.function())) {
        double[] nearest = prox(term.function(), r);
        for (int i = 0; i < r.length; i++) {
          violation = Math.max(violation, Math.abs(r[i] - nearest[i]) / (1 + parts));
        }
      } else if (term.function() instanceof ScalarFunction scalar) {
        value += Arrays.stream(r).map(scalar::value).sum();
      } else {
        value += ((VectorFunction) term.function()).forLength(r.length).value(r);
      }
    }
    return new Measured(value, size, violation);
  }

  private ProxFunction operator() {
    List<ProxFunction> choices = random.nextBoolean() ? PENALTIES : SETS;
    return choices.get(random.nextInt(choices.size()));
  }

  private List<Affine> rows(int count) {
    List<Affine> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      double[] a = random.ints(optimum.length - 1, -2, 3).asDoubleStream().toArray();
      Affine row = i > 0 && random.nextInt(6) == 0 ? rows.get(i - 1) : smooth.form(a);
      rows.add(row.times(Math.scalb(1.0, random.nextInt(-spread, spread + 1) / 2)));
    }
    return rows;
  }

  private static Matrix matrix(List<Affine> rows) {
    return Matrix.ofRows(rows.stream().map(Affine::a).toArray(double[][]::new));
  }

  private static double[] prox(ProxFunction function, double[] v) {
    if (function instanceof ScalarFunction scalar) {
      return Arrays.stream(v).map(entry -> scalar.prox(entry, 1)).toArray();
    }
    double[] p = new double[v.length];
    ((VectorFunction) function).forLength(v.length).prox(v, 1, p);
    return p;
  }
}
