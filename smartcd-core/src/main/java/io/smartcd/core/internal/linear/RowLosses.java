package io.smartcd.core.internal.linear;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import java.util.stream.IntStream;

/**
 * The loss of all the rows of a linear model at one point η, with its slopes u and its Hessian,
 * which for each row is diag(d) − r r'. Arrays are by output, then by row. For one thread.
 */
public abstract class RowLosses {
  public final double[][] slopes;
  public final double[][] diagonal;
  // None for one output.
  public final double[][] rankOne;
  final double[] targets;
  final double[] weights;
  final LinearModel.Rows rows;
  // The sum of the sizes of the terms that cancel in the value, beyond the value itself.
  double cancelled;
  // The norm of what is subtracted in the slopes.
  double subtracted;

  RowLosses(LinearModel.Rows rows, int outputs) {
    this.rows = rows;
    targets = rows.targets();
    weights = rows.weights();
    slopes = new double[outputs][weights.length];
    diagonal = new double[outputs][weights.length];
    rankOne = new double[outputs > 1 ? outputs : 0][weights.length];
  }

  public static RowLosses of(LinearModel.Rows rows, int outputs) {
    return switch (rows.kind()) {
      case SQUARED -> new FamilyLosses.Squared(rows);
      case LOGISTIC -> new FamilyLosses.Logistic(rows);
      case POISSON -> new FamilyLosses.Poisson(rows);
      case MULTINOMIAL -> new FamilyLosses.Multinomial(rows, outputs);
      case OTHER ->
          outputs == 1 ? new PluginLosses.Scalar(rows) : new PluginLosses.Blocks(rows, outputs);
    };
  }

  /** Moves to a point, and returns the loss there. */
  public abstract double evaluate(double[][] scores);

  /**
   * Returns a bound on the Fenchel-Young gap of the dual point t v at the same scores; NaN if none.
   */
  public abstract double gap(double[][] scores, double[][] duals, double t);

  /** Returns whether the Hessian is the same everywhere. */
  public boolean isQuadratic() {
    return false;
  }

  /** Returns an intercept to start from. */
  public double firstIntercept() {
    return 0;
  }

  public double cancelled() {
    return cancelled;
  }

  /** Writes the scores with their offsets. */
  final void addOffsets(double[] scores, double[] out) {
    System.arraycopy(scores, 0, out, 0, out.length);
    if (rows.offsets().length > 0) {
      Vectors.add(1, rows.offsets(), out);
    }
  }

  /** Returns the norm of the targets times their weights. */
  final double weightedNorm() {
    return Math.sqrt(
        IntStream.range(0, weights.length)
            .mapToDouble(i -> weights[i] * targets[i] * (weights[i] * targets[i]))
            .sum());
  }
}
