package io.smartcd.testkit;

import io.smartcd.api.Status;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Rules;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A random f + g + h(Ax) of registered functions and rules, near the origin, whose status is known.
 *
 * <p>For any v, v − prox(v) is a subgradient at prox(v). Each term is given such a pair, and the
 * costs cancel their sum, which plants an optimum. A further row can then cut off a set, or a
 * further column open a direction of descent.
 */
final class Mix {
  private static final int SIZE = BuiltIns.LENGTH;
  private static final Plugins PLUGINS = Plugins.load();
  private static final List<Example<ProxFunction>> OPERATORS =
      PLUGINS.operators().all().stream()
          .map(p -> Example.operator(p.name(), BuiltIns.ordinary(p), SIZE))
          .toList();
  private static final List<Example<Loss>> LOSSES =
      PLUGINS.losses().all().stream()
          .map(p -> Example.loss(p.name(), BuiltIns.ordinary(p), SIZE))
          .toList();

  final Status truth;
  // The first terms are g, each on the next variables. The last variable is free.
  final int pieces;
  final List<Term> terms = new ArrayList<>();
  final double[] planted;
  final double[] costs;
  private final Random random;

  Mix(Random random, Status truth) {
    this.random = random;
    this.truth = truth;
    pieces = 1 + random.nextInt(2);
    planted = new double[pieces * SIZE + 1];
    costs = new double[planted.length];
    IntStream.range(0, pieces).forEach(this::addSeparable);
    IntStream.range(0, random.nextInt(3)).forEach(k -> addLoss());
    IntStream.range(0, random.nextInt(3)).forEach(k -> addCoupled());
    for (Term term : terms) {
      for (int i = 0; i < SIZE; i++) {
        for (int j = 0; j < costs.length; j++) {
          costs[j] -= term.dual()[i] * term.matrix()[i][j];
        }
      }
    }
    if (truth == Status.INFEASIBLE) {
      addConflict();
    } else if (truth == Status.UNBOUNDED) {
      openDescent();
    }
  }

  /** Returns the objective, with each violated constraint taken at its nearest point. */
  double objective(double[] x) {
    return Term.dot(costs, x)
        + terms.stream().mapToDouble(term -> term.value(term.nearest(term.argument(x)))).sum();
  }

  double violation(double[] x) {
    return terms.stream()
        .mapToDouble(
            term -> {
              double[] r = term.argument(x);
              double[] nearest = term.nearest(r);
              return IntStream.range(0, r.length)
                  .mapToDouble(i -> Math.abs(r[i] - nearest[i]))
                  .max()
                  .orElseThrow();
            })
        .max()
        .orElseThrow();
  }

  /** Returns how much the terms change, to first order, if every variable changes by 1. */
  double sensitivity() {
    return terms.stream()
        .mapToDouble(
            term ->
                IntStream.range(0, term.shift().length)
                    .mapToDouble(
                        i ->
                            (1 + Math.abs(term.dual()[i]))
                                * Arrays.stream(term.matrix()[i]).map(Math::abs).sum())
                    .sum())
        .sum();
  }

  @Override
  public String toString() {
    return pieces + " of g in " + terms.stream().map(Term::name).toList();
  }

  private void addSeparable(int piece) {
    double[][] matrix = new double[SIZE][planted.length];
    IntStream.range(0, SIZE).forEach(i -> matrix[i][piece * SIZE + i] = 1);
    Example<ProxFunction> g = operator();
    double[] v = quarters();
    double[] p = Term.prox(g.function(), v, 1);
    System.arraycopy(p, 0, planted, piece * SIZE, SIZE);
    terms.add(new Term(g.toString(), g.function(), matrix, new double[SIZE], less(v, p)));
  }

  private void addCoupled() {
    Example<ProxFunction> h = operator();
    double[] v = quarters();
    double[] p = Term.prox(h.function(), v, 1);
    add(h.toString(), h.function(), p, less(v, p));
  }

  private void addLoss() {
    Example<Loss> loss = LOSSES.get(random.nextInt(LOSSES.size()));
    double[] r = quarters();
    add(
        "loss " + loss.toString().split(" ")[0],
        loss.function(),
        r,
        Term.gradient(loss.function(), r));
  }

  private void add(String name, Object function, double[] argument, double[] dual) {
    double[][] matrix = new double[SIZE][planted.length];
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> j < row.length - 1 ? random.nextInt(-2, 3) : 0);
    }
    double[] shift =
        IntStream.range(0, SIZE)
            .mapToDouble(i -> Term.dot(matrix[i], planted) - argument[i])
            .toArray();
    terms.add(new Term(name, function, matrix, shift, dual));
  }

  private Example<ProxFunction> operator() {
    Example<ProxFunction> plain = OPERATORS.get(random.nextInt(OPERATORS.size()));
    ProxFunction g = plain.function();
    String name = plain.toString().split(" ")[0];
    return switch (random.nextInt(10)) {
      case 0 -> Example.of("tilted " + name, Rules.addLinear(g, quarters()), SIZE);
      case 1 -> Example.of("regularised " + name, Rules.addQuadratic(g, 0.5), SIZE);
      case 2 -> Example.of("envelope of " + name, Rules.envelope(g, 0.5), SIZE);
      case 3 -> Example.of("conjugate of " + name, Rules.conjugate(g), SIZE);
      default -> Example.of(name, g, SIZE);
    };
  }

  /**
   * Adds a row that a set's supporting plane contradicts, or failing that two rows that conflict.
   */
  private void addConflict() {
    for (int trial = 0; trial < 20; trial++) {
      Term term = terms.get(random.nextInt(terms.size()));
      double[] v = quarters();
      double[] p = term.nearest(v);
      double[] normal =
          Arrays.stream(less(v, p)).map(entry -> Math.abs(entry) < 1e-9 ? 0 : entry).toArray();
      double length = Math.sqrt(Term.dot(normal, normal));
      if (length > 0.1) {
        double[] row =
            IntStream.range(0, planted.length)
                .mapToDouble(
                    j ->
                        IntStream.range(0, SIZE)
                            .mapToDouble(i -> normal[i] * term.matrix()[i][j])
                            .sum())
                .toArray();
        addAtLeast(row, Term.dot(normal, p) + Term.dot(normal, term.shift()) + length / 2);
        return;
      }
    }
    double[] row = random.ints(planted.length, 1, 3).asDoubleStream().toArray();
    addAtLeast(row, 1);
    addAtLeast(Arrays.stream(row).map(entry -> -2 * entry).toArray(), 1);
  }

  private void addAtLeast(double[] row, double side) {
    terms.add(
        new Term(
            "row",
            Constraints.nonnegative(),
            new double[][] {row},
            new double[] {side},
            new double[1]));
  }

  /**
   * Gives each term a direction of finite slope, and the last variable the column and cost that
   * join them.
   */
  private void openDescent() {
    int last = planted.length - 1;
    double[] direction = new double[planted.length];
    double slope = 0;
    for (int k = 0; k < terms.size(); k++) {
      Term term = terms.get(k);
      double[] image = finiteDirection(term);
      slope += slope(term, image, 1e6);
      if (k < pieces) {
        System.arraycopy(image, 0, direction, k * SIZE, SIZE);
      }
      for (int i = 0; k >= pieces && i < SIZE; i++) {
        term.matrix()[i][last] = image[i] - Term.dot(term.matrix()[i], direction);
      }
    }
    costs[last] = -0.5 - slope - Term.dot(costs, direction);
  }

  private double[] finiteDirection(Term term) {
    for (int trial = 0; trial < 30; trial++) {
      int from = random.nextInt(-2, 1);
      double[] image = random.ints(SIZE, from, from + 3).asDoubleStream().toArray();
      image[0] *= 1 + 5 * random.nextInt(2);
      if (Math.abs(slope(term, image, 1e6) - slope(term, image, 1e8)) < 1e-3) {
        return image;
      }
    }
    return new double[SIZE];
  }

  private double slope(Term term, double[] image, double distance) {
    double[] from = term.nearest(term.argument(planted));
    double[] to =
        IntStream.range(0, SIZE).mapToDouble(i -> from[i] + distance * image[i]).toArray();
    return (term.value(to) - term.value(from)) / distance;
  }

  private double[] quarters() {
    return random.ints(SIZE, -8, 9).mapToDouble(k -> k / 4.0).toArray();
  }

  private static double[] less(double[] a, double[] b) {
    return IntStream.range(0, a.length).mapToDouble(i -> a[i] - b[i]).toArray();
  }
}
