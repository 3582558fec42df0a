package io.smartcd.spark.internal.data;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.io.Serializable;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the driver knows of the rows. Its size is that of the features and the classes. */
public final class Summary implements Serializable {
  private static final long serialVersionUID = 1;

  /** The most labels that are counted. */
  public static final int MOST_CLASSES = 10_000;

  private Spread features;
  private Spread targets;
  private double leastTarget = Double.POSITIVE_INFINITY;
  private double greatestTarget = Double.NEGATIVE_INFINITY;

  // The total weight of each label. It stops growing once there are too many to be classes.
  private final TreeMap<Double, Double> labels = new TreeMap<>();
  private @Nullable Fault fault;

  /** Summarises one partition. */
  public Summary(Shard shard) {
    double[] y = IntStream.range(0, shard.size()).mapToDouble(shard::target).toArray();
    features = Spread.of(new StoredMatrix(shard.rows(), true));
    targets = Spread.of(new StoredMatrix(new DenseLines(new double[][] {y}, y.length), false));

    fault = shard.fault();
    for (int i = 0; i < y.length; i++) {
      leastTarget = Math.min(leastTarget, y[i]);
      greatestTarget = Math.max(greatestTarget, y[i]);
      count(y[i], shard.weight(i));
    }
  }

  public Spread features() {
    return features;
  }

  /** Returns the targets' mean and variance, as column 0. */
  public Spread targets() {
    return targets;
  }

  public double leastTarget() {
    return leastTarget;
  }

  public double greatestTarget() {
    return greatestTarget;
  }

  /** Returns the total weight of each target, in ascending order. */
  public SortedMap<Double, Double> labels() {
    return labels;
  }

  /** Takes in the summary of other rows, and returns itself. */
  public Summary add(Summary other) {
    fault = Fault.first(fault, other.fault);
    if (features.rows() > 0
        && other.features.rows() > 0
        && features.width() != other.features.width()) {
      String message = FrameRows.mixedSizes(features.width(), other.features.width());
      fault = Fault.first(fault, new Fault(Long.MAX_VALUE, message));
      return this;
    }
    features = features.with(other.features);
    targets = targets.with(other.targets);
    leastTarget = Math.min(leastTarget, other.leastTarget);
    greatestTarget = Math.max(greatestTarget, other.greatestTarget);

    other.labels.forEach(this::count);
    return this;
  }

  void requireUsable() {
    Fault.throwIfAny(fault);
    Require.that(
        features.rows() > 0 && features.width() > 0, "the data has no rows or no features");
    features.requireOrdinary("features");
    targets.requireOrdinary("targets");
  }

  private void count(double label, double weight) {
    if (labels.size() <= MOST_CLASSES) {
      labels.merge(label, weight, Double::sum);
    }
  }
}
