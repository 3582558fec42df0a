package io.smartcd.problems.sweep;

import io.smartcd.api.Status;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.Programming;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A small programme of whole numbers, which ojAlgo's simplex decides reliably, given to the solver
 * badly scaled. Its bounds lie around a point, or just miss it, which makes most cases degenerate.
 */
final class ProgramCase {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final int columns;
  private final double[] costs;
  private final double[][] rows;
  // Q = F'F for these rows F, so it is often singular.
  private final double[][] factor;
  // The variables' bounds and units, then the rows'.
  private final double[] lower;
  private final double[] upper;
  private final double[] scales;

  ProgramCase(Random random, boolean quadratic) {
    columns = 1 + random.nextInt(10);
    costs = random.ints(columns, -3, 4).asDoubleStream().toArray();
    rows = rows(random, 1 + random.nextInt(10));
    factor = rows(random, quadratic ? 1 + random.nextInt(columns) : 0);
    double[] point = random.ints(columns, -2, 3).asDoubleStream().toArray();
    double[] values =
        DoubleStream.concat(Arrays.stream(point), Arrays.stream(Matrix.ofRows(rows).times(point)))
            .map(v -> random.nextInt(12) == 0 ? v + 3 : v)
            .toArray();
    lower =
        Arrays.stream(values)
            .map(v -> random.nextInt(3) == 0 ? -INFINITY : v - random.nextInt(2))
            .toArray();
    upper =
        Arrays.stream(values)
            .map(v -> random.nextInt(3) == 0 ? INFINITY : v + random.nextInt(2))
            .toArray();
    int spread = 3 * random.nextInt(3);
    scales =
        random
            .ints(values.length, -spread, spread + 1)
            .mapToDouble(power -> Math.scalb(1.0, power))
            .toArray();
  }

  /**
   * The targets' unit multiplies the objective, and the features' the first row. The offset moves
   * the variables, as far as keeps the constant term exact.
   */
  Case<?> disguised(Disguise disguise) {
    scales[columns] *= disguise.featureUnit();
    double unit = disguise.targetUnit();
    int[] js = disguise.order(columns);
    int[] is = disguise.order(rows.length);
    double[][] a = new double[rows.length][];
    Arrays.setAll(a, k -> inUnits(rows[is[k]], scales[columns + is[k]], js));
    double offset = factor.length > 0 ? Math.min(disguise.offset(), 0x1p20) : disguise.offset();
    double[] origin = IntStream.range(0, columns).mapToDouble(j -> offset * (j % 3 - 1)).toArray();
    double[] moves =
        DoubleStream.concat(Arrays.stream(origin), Arrays.stream(Matrix.ofRows(rows).times(origin)))
            .toArray();
    double[] pull =
        IntStream.range(0, columns).mapToDouble(j -> Vectors.dot(rowOfQ(j), origin)).toArray();
    double[] moved = IntStream.range(0, columns).mapToDouble(j -> costs[j] - pull[j]).toArray();
    Program.Builder program =
        Program.builder(inUnits(moved, unit, js))
            .constant(unit * (Vectors.dot(pull, origin) / 2 - Vectors.dot(costs, origin)))
            .bounds(pick(lower, moves, js, 0), pick(upper, moves, js, 0))
            .rows(
                LinearConstraints.of(
                    Matrix.ofRows(a),
                    pick(lower, moves, is, columns),
                    pick(upper, moves, is, columns)));
    if (factor.length > 0) {
      double[][] q = new double[columns][];
      Arrays.setAll(q, k -> inUnits(rowOfQ(js[k]), unit / scales[js[k]], js));
      program.quadratic(Matrix.ofRows(q));
    }
    Objective objective = constraints(false);
    objective.linear.add(objective.form(costs));
    Arrays.stream(factor).forEach(row -> objective.addSquare(1, objective.form(row)));
    return Case.of(
            objective,
            truth(),
            unit,
            Programming.formulate(program.build()),
            model -> {
              double[] x = new double[columns];
              IntStream.range(0, columns)
                  .forEach(k -> x[js[k]] = model.x()[k] / scales[js[k]] - origin[js[k]]);
              return x;
            })
        .withSize(1 + Arrays.stream(costs).map(Math::abs).sum());
  }

  /** Decides feasibility, then looks for a direction in the unit box that falls for ever. */
  private Status truth() {
    Objective points = constraints(false);
    Objective directions = constraints(true);
    for (int j = 0; j < columns; j++) {
      points.constrain(-1e5, points.variable(j), 1e5);
      directions.constrain(-1, directions.variable(j), 1);
    }
    if (!References.byOjAlgo(points).getState().isFeasible()) {
      return Status.INFEASIBLE;
    }
    directions.linear.add(directions.form(costs));
    Arrays.stream(factor).forEach(row -> directions.constrain(0, directions.form(row), 0));
    return References.byOjAlgo(directions).getValue() < -1e-7 ? Status.UNBOUNDED : Status.OPTIMAL;
  }

  private Objective constraints(boolean onDirections) {
    Objective objective = new Objective(columns);
    for (int k = 0; k < lower.length; k++) {
      objective.constrain(
          onDirections && lower[k] > -INFINITY ? 0 : lower[k],
          k < columns ? objective.variable(k) : objective.form(rows[k - columns]),
          onDirections && upper[k] < INFINITY ? 0 : upper[k]);
    }
    return objective;
  }

  private double[][] rows(Random random, int count) {
    double[][] made = new double[count][];
    for (int i = 0; i < count; i++) {
      made[i] =
          i > 0 && random.nextInt(6) == 0
              ? made[random.nextInt(i)]
              : random
                  .ints(columns, -6, 7)
                  .map(v -> Math.abs(v) > 3 ? 0 : v)
                  .asDoubleStream()
                  .toArray();
    }
    return made;
  }

  private double[] rowOfQ(int j) {
    return IntStream.range(0, columns)
        .mapToDouble(k -> Arrays.stream(factor).mapToDouble(row -> row[j] * row[k]).sum())
        .toArray();
  }

  private double[] inUnits(double[] row, double unit, int[] order) {
    return Arrays.stream(order).mapToDouble(j -> row[j] * unit / scales[j]).toArray();
  }

  private double[] pick(double[] values, double[] moves, int[] order, int offset) {
    return Arrays.stream(order)
        .mapToDouble(k -> (values[offset + k] + moves[offset + k]) * scales[offset + k])
        .toArray();
  }
}
