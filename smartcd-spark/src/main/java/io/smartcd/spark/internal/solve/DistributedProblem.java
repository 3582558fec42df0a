package io.smartcd.spark.internal.solve;

import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Summary;
import java.util.stream.IntStream;

/**
 * One problem: min Σ loss_i(z_i·v) + r(v), which times {@code scale} is the user's objective.
 *
 * @param level what was taken from the targets, and so belongs to the intercept
 * @param floor the gap is relative to the objective, or to this if it is larger
 */
record DistributedProblem(
    PartitionWorker worker, Penalty penalty, double level, double scale, double floor) {
  // The optimum of a regression may be 0, so its floor is this share of its loss at v = 0.
  private static final double FLOOR = 1e-6;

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
    PartitionWorker worker = regression(data, options, new Coefficient(-c, c, epsilon), true);
    return new DistributedProblem(
        worker,
        new SquaredPenalty(worker.preconditioner),
        level(data, options),
        1,
        FLOOR * c * size(data, options));
  }

  static DistributedProblem quantile(
      Summary data, LinearOptions options, double quantile, double alpha) {
    long rows = data.targets().rows();
    PartitionWorker worker =
        regression(data, options, new Coefficient(quantile - 1, quantile, 0), false);
    Penalty penalty =
        new AbsolutePenalty(worker.preconditioner, alpha * (double) rows, rows, quantile);
    return new DistributedProblem(
        worker, penalty, level(data, options), 1 / (double) rows, FLOOR * size(data, options));
  }

  /** Returns whether a certificate takes one pass, and so is worth computing just to report. */
  boolean reportsAreCheap() {
    return penalty instanceof SquaredPenalty;
  }

  private static PartitionWorker regression(
      Summary data, LinearOptions options, Coefficient box, boolean quadratic) {
    double spread = spread(data, options);
    double curvature =
        (double) data.targets().rows() * (box.upper() - box.lower()) / (spread > 0 ? spread : 1);
    DiagonalPreconditioner preconditioner =
        new DiagonalPreconditioner(
            data, options.intercept(), options.standardize(), curvature, quadratic);
    return new PartitionWorker(preconditioner, RowLoss.regression(box, level(data, options)));
  }

  private static double level(Summary data, LinearOptions options) {
    return options.intercept() ? data.targets().mean(0) : 0;
  }

  /** Returns the root mean square of the targets, less their level. */
  private static double spread(Summary data, LinearOptions options) {
    return Math.hypot(
        Math.sqrt(data.targets().variance(0)), data.targets().mean(0) - level(data, options));
  }

  private static double size(Summary data, LinearOptions options) {
    return Math.min(data.targetSize(), (double) data.targets().rows() * spread(data, options));
  }
}
