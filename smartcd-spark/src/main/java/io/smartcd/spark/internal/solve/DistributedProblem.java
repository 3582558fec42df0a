package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Summary;
import java.math.BigDecimal;
import java.util.stream.IntStream;

/**
 * One problem: min Σ loss_i(z_i·v) + r(v), which times {@code scale} is the user's objective.
 *
 * @param level what was taken from the targets, and so belongs to the intercept
 * @param variation n times the targets' deviation, times the loss's lesser slope; or 0 if the gap
 *     never has a floor
 */
record DistributedProblem(
    PartitionWorker worker, Penalty penalty, double level, double scale, double variation) {
  // A score is resolved to this many ulps of its terms.
  private static final double ULPS = 64;

  /** Takes the cost of each of the data's labels, and the position of the one that is +1. */
  static DistributedProblem svm(Summary data, LinearOptions options, double[] costs, int positive) {
    double[] labels = data.labels().keySet().stream().mapToDouble(Double::doubleValue).toArray();
    double curvature =
        IntStream.range(0, labels.length)
            .mapToDouble(k -> costs[k] * data.labels().getOrDefault(labels[k], 0.0))
            .sum();
    DiagonalPreconditioner preconditioner =
        new DiagonalPreconditioner(
            data, options.intercept(), options.standardize(), curvature, true);
    return new DistributedProblem(
        new PartitionWorker(preconditioner, RowLoss.hinge(labels, costs, positive)),
        new SquaredPenalty(preconditioner),
        0,
        1,
        0);
  }

  static DistributedProblem svr(Summary data, LinearOptions options, double c, double epsilon) {
    // The optimum is 0 only if one tube holds every target. Then v = 0 attains it from the tube's
    // middle, so the gap needs no floor.
    double halfRange = (data.greatestTarget() - data.leastTarget()) / 2;
    double level =
        options.intercept() && halfRange <= epsilon
            ? data.leastTarget() + halfRange
            : level(data, options);
    PartitionWorker worker =
        regression(data, options, new Coefficient(-c, c, epsilon), level, true);
    return new DistributedProblem(worker, new SquaredPenalty(worker.preconditioner), level, 1, 0);
  }

  static DistributedProblem quantile(
      Summary data, LinearOptions options, double quantile, double alpha) {
    long rows = data.targets().rows();
    PartitionWorker worker =
        regression(
            data, options, new Coefficient(quantile - 1, quantile, 0), level(data, options), false);
    Penalty penalty =
        new AbsolutePenalty(worker.preconditioner, alpha * (double) rows, rows, quantile);
    double variation =
        (double) rows * Math.min(quantile, 1 - quantile) * Math.sqrt(data.targets().variance(0));
    return new DistributedProblem(
        worker, penalty, level(data, options), 1 / (double) rows, variation);
  }

  /** Returns the gap between the objective at v and a bound, with its floor in the same units. */
  RelativeGap gap(double objective, double bound, double[] v) {
    return RelativeGap.of(
        objective, bound, variation, penalty instanceof SquaredPenalty ? 0 : resolution(v));
  }

  /** Returns the intercept of v on the input's own features and targets. */
  double intercept(double[] v) {
    return Vectors.isFinite(v) ? exactIntercept(v).doubleValue() : Double.NaN;
  }

  /** Returns v with the level that its rounded intercept stands for: the model that is returned. */
  double[] asReturned(double[] v) {
    double[] rounded = v.clone();
    if (Double.isFinite(intercept(v))) {
      rounded[v.length - 1] +=
          new BigDecimal(intercept(v)).subtract(exactIntercept(v)).doubleValue();
    }
    return rounded;
  }

  private BigDecimal exactIntercept(double[] v) {
    double[] origin = worker.preconditioner.origin;
    BigDecimal sum = new BigDecimal(worker.preconditioner.offset(v)).add(new BigDecimal(level));
    for (int j = 0; j < origin.length; j++) {
      if (origin[j] != 0) {
        sum = sum.subtract(new BigDecimal(origin[j]).multiply(new BigDecimal(v[j])));
      }
    }
    return sum;
  }

  /** Returns what rounding the scores' terms and the intercept can add to a loss of slope 1. */
  private double resolution(double[] v) {
    DiagonalPreconditioner columns = worker.preconditioner;
    double centred = 0;
    double means = Math.abs(level);
    for (int j = 0; j < v.length; j++) {
      centred += Math.abs(v[j]) * Math.sqrt(columns.squares[j]);
      means += j < columns.width ? Math.abs(v[j] * (columns.origin[j] + columns.shift[j])) : 0;
    }
    return (double) columns.rows * Tally.ULP * (ULPS * centred + means);
  }

  /** Returns whether a certificate takes one pass, and so is worth computing just to report. */
  boolean reportsAreCheap() {
    return penalty instanceof SquaredPenalty;
  }

  private static PartitionWorker regression(
      Summary data, LinearOptions options, Coefficient box, double level, boolean quadratic) {
    double spread = spread(data, options);
    double curvature =
        (double) data.targets().rows() * (box.upper() - box.lower()) / (spread > 0 ? spread : 1);
    DiagonalPreconditioner preconditioner =
        new DiagonalPreconditioner(
            data, options.intercept(), options.standardize(), curvature, quadratic);
    return new PartitionWorker(preconditioner, RowLoss.regression(box, level));
  }

  private static double level(Summary data, LinearOptions options) {
    return options.intercept() ? data.targets().mean(0) : 0;
  }

  /** Returns the root mean square of the targets, less their level. */
  private static double spread(Summary data, LinearOptions options) {
    return Math.hypot(
        Math.sqrt(data.targets().variance(0)), data.targets().mean(0) - level(data, options));
  }
}
