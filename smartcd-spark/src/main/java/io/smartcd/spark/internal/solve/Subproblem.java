package io.smartcd.spark.internal.solve;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.SmartCd;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import java.util.Arrays;

/**
 * One partition's task in a round: min Σ (g_i(x_i) − e_i x_i) + ρ‖Σ (x_i − x⁰_i) b_i‖² / 2 over a
 * working set of its rows, where e_i is row i's error at the partition's multiplier and ρ the
 * penalty parameter. Core's default solver solves it.
 */
final class Subproblem {
  // A solve ends when its duality gap has fallen to this share of the first, or its work is so many
  // passes over the partition.
  private static final double FALL = 0.03;
  private static final double PASSES = 20;
  // Enough for a second-order engine to begin, without which a badly solved round can diverge.
  private static final int MOST_EPOCHS = 250;
  // A pass over a small partition costs less than starting a task, so it counts as this many
  // entries.
  private static final double LEAST_ENTRIES = 100_000;

  private final ScaledRows rows;
  private final Coefficient[] boxes;
  private final double[] errors;
  private final double[] start;
  private final double rho;
  private final double[] centre;
  private final double firstGap;
  private final double firstValue;
  // The point of least objective so far, and that objective less the start's.
  private double[] best;
  private double least;

  Subproblem(ScaledRows rows, Coefficient[] boxes, double[] errors, double[] start, double rho) {
    this.rows = rows;
    this.boxes = boxes;
    this.errors = errors;
    this.start = start;
    this.rho = rho;
    centre = rows.transposeTimes(start);
    firstGap = gap(start, new double[start.length]);
    firstValue = separableValue(start);
    best = start;
  }

  /** Returns an x that is no worse than the start, given the entries of the whole partition. */
  double[] solve(long entries, long seed) {
    if (!(firstGap > 0)) {
      return start;
    }
    // The constant makes the objective about as large as the first gap, so that the engines'
    // estimates are shares of that gap too.
    double[] linear = new double[rows.lines.count()];
    Arrays.setAll(linear, i -> i < errors.length ? -errors[i] : 0);
    ProblemBuilder problem =
        Problem.builder()
            .smooth(
                Losses.weighted(Losses.squared(centre), Vectors.filled(centre.length, rho)),
                new StoredMatrix(rows.lines, false))
            .linear(linear)
            .constant(-firstValue - firstGap)
            .separable(SeparableSum.ofEntries(boxes.length, i -> boxes[i]), 0, boxes.length)
            .certifier(this::certify);
    if (rows.hasCommonLine) {
      double[] sum = Vectors.filled(linear.length, 1);
      sum[boxes.length] = -1;
      problem.coupled(Constraints.equalTo(0), StoredMatrix.ofOneRow(sum));
    }
    double epochs =
        PASSES * Math.max(LEAST_ENTRIES, (double) entries) / (double) rows.lines.entries();
    SolveOptions options =
        SolveOptions.builder()
            .tolerance(FALL)
            .maxEpochs((long) Math.min(MOST_EPOCHS, epochs))
            .seed(seed)
            .warmStart(Point.of(rows.extended(start)))
            .build();
    Result result = SmartCd.create().solve(problem.build(), options);
    // Short of the tolerance the least gap need not be a descent, without which rounds can diverge.
    return result.status() == Status.OPTIMAL ? Arrays.copyOf(result.x(), start.length) : best;
  }

  /** Returns the duality gap. With the objective at 0 at the start, it is relative to the first. */
  private Certificate certify(Point point) {
    double[] x = Arrays.copyOf(point.x(), start.length);
    if (Arrays.equals(x, start)) {
      return Certificate.dualityGap(0, -firstGap, firstGap);
    }
    double[] move = rows.transposeTimes(x);
    Vectors.add(-1, centre, move);
    double objective = separableValue(x) - firstValue + rho * DenseLines.dot(move, move) / 2;
    if (objective < least) {
      least = objective;
      best = x;
    }
    return Certificate.dualityGap(objective, objective - gap(x, rows.products(move)), firstGap);
  }

  /** Returns the duality gap of x, given each row's product with the move that it makes. */
  private double gap(double[] x, double[] products) {
    double gap = 0;
    for (int i = 0; i < x.length; i++) {
      double error = errors[i] - rho * products[i];
      gap += boxes[i].conjugate(error) + boxes[i].epsilon() * Math.abs(x[i]) - error * x[i];
    }
    return gap;
  }

  private double separableValue(double[] x) {
    double value = 0;
    for (int i = 0; i < x.length; i++) {
      value += boxes[i].epsilon() * Math.abs(x[i]) - errors[i] * x[i];
    }
    return value;
  }
}
