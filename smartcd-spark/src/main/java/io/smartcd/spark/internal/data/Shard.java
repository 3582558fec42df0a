package io.smartcd.spark.internal.data;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** The rows of one partition, or the reason why they could not be read. */
public final class Shard implements Serializable {
  private static final long serialVersionUID = 1;

  private final Lines rows;
  private final double[] targets;
  private final double @Nullable [] weights;
  private final @Nullable Fault fault;

  /** Takes ownership of the arrays. Without weights, each row's is 1. */
  public Shard(Lines rows, double[] targets, double @Nullable [] weights) {
    this.rows = rows;
    this.targets = targets;
    this.weights = weights;
    fault = null;
  }

  Shard(Fault fault) {
    rows = new DenseLines(new double[0][], 0);
    targets = new double[0];
    weights = null;
    this.fault = fault;
  }

  /** Returns the features. */
  public Lines rows() {
    return rows;
  }

  /** Returns the number of rows. */
  public int size() {
    return targets.length;
  }

  /** Returns a row's target: its number, or the position of its word among all the words. */
  public double target(int row) {
    return targets[row];
  }

  public double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  /** Returns the same targets and weights with other features. */
  public Shard withRows(Lines others) {
    return new Shard(others, targets, weights);
  }

  @Nullable Fault fault() {
    return fault;
  }
}
