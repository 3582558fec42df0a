package io.smartcd.spark.internal.solve;

import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The loss of each row, as the conjugate of ε|x| on a box at its target less its score. That x is
 * the row's dual variable. Hinge, ε-insensitive and pinball losses differ only in their boxes.
 */
final class RowLoss implements Serializable {
  private static final long serialVersionUID = 1;

  // The labels and the box of each; for a regression, no labels and one box.
  private final double[] labels;
  private final double[] lowers;
  private final double[] uppers;
  private final double epsilon;
  // The label that is +1, or the level that a regression's targets are counted from.
  private final double reference;
  // Rows of one label share a box. Each JVM makes its own, because Kryo cannot send a record.
  private transient volatile Coefficient @Nullable [] boxes;

  private RowLoss(double[] labels, Coefficient[] boxes, double reference) {
    this.labels = labels;
    lowers = Stream.of(boxes).mapToDouble(Coefficient::lower).toArray();
    uppers = Stream.of(boxes).mapToDouble(Coefficient::upper).toArray();
    epsilon = boxes[0].epsilon();
    this.reference = reference;
  }

  /** Returns the hinge loss of one label against the rest, given the cost of each. */
  static RowLoss hinge(double[] labels, double[] costs, int positive) {
    Coefficient[] boxes = new Coefficient[labels.length];
    Arrays.setAll(
        boxes,
        k -> k == positive ? new Coefficient(0, costs[k], 0) : new Coefficient(-costs[k], 0, 0));
    return new RowLoss(labels, boxes, labels[positive]);
  }

  static RowLoss regression(Coefficient box, double level) {
    return new RowLoss(new double[0], new Coefficient[] {box}, level);
  }

  double target(Shard shard, int row) {
    double y = shard.target(row);
    return labels.length == 0 ? y - reference : y == reference ? 1 : -1;
  }

  Coefficient box(Shard shard, int row) {
    Coefficient box = boxes()[position(shard.target(row))];
    double weight = shard.weight(row);
    return weight == 1
        ? box
        : new Coefficient(weight * box.lower(), weight * box.upper(), box.epsilon());
  }

  /** A search's branches cannot be predicted, and cost a third as much as a sparse row. */
  private int position(double label) {
    if (labels.length == 2) {
      return label == labels[1] ? 1 : 0;
    }
    return labels.length == 0 ? 0 : Arrays.binarySearch(labels, label);
  }

  private Coefficient[] boxes() {
    Coefficient[] made = boxes;
    if (made == null) {
      made =
          IntStream.range(0, lowers.length)
              .mapToObj(k -> new Coefficient(lowers[k], uppers[k], epsilon))
              .toArray(Coefficient[]::new);
      boxes = made;
    }
    return made;
  }
}
