package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;
import java.util.Arrays;

/** The sums over rows that a pass returns. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  // Z'x = Σ x_i z_i.
  final double[] zx;
  // The sum of the losses at the candidate multiplier.
  double loss;
  // Σ (y_i x_i − ε|x_i|), the rows' part of the dual objective.
  double dualValue;
  // Σ |x_i| and the sum of the distances to a kink, of the negative x_i and of the positive.
  final double[] mass = new double[2];
  final double[] room = new double[2];
  // The least factor of 1 or more by which every box would have to grow to hold its x_i.
  double boxRatio = 1;
  // How many partitions had lost their variables, and guessed them again.
  int guesses;

  Tally(double[] zx) {
    this.zx = zx;
  }

  /** Sums all but Z'x and the loss. */
  static Tally of(Shard shard, RowLoss loss, double[] x, double[] zx) {
    Tally tally = new Tally(zx);
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        Coefficient box = loss.box(shard, i);
        int side = x[i] > 0 ? 1 : 0;
        double end = side == 1 ? box.upper() : box.lower();
        tally.dualValue += loss.target(shard, i) * x[i] - box.epsilon() * Math.abs(x[i]);
        tally.mass[side] += Math.abs(x[i]);
        tally.room[side] += box.distanceToKink(x[i]);
        if (Math.abs(x[i]) > tally.boxRatio * Math.abs(end)) {
          tally.boxRatio = Math.abs(x[i] / end);
        }
      }
    }
    return tally;
  }

  /** Returns a new sum, since a task's own tally may still be in Spark's cache. */
  Tally plus(Tally other) {
    Tally sum = new Tally(zx.clone());
    Vectors.add(1, other.zx, sum.zx);
    sum.loss = loss + other.loss;
    sum.dualValue = dualValue + other.dualValue;
    Arrays.setAll(sum.mass, side -> mass[side] + other.mass[side]);
    Arrays.setAll(sum.room, side -> room[side] + other.room[side]);
    sum.boxRatio = Math.max(boxRatio, other.boxRatio);
    sum.guesses = guesses + other.guesses;
    return sum;
  }
}
