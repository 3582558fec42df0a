package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;
import java.util.Arrays;

/** The sums over rows that a pass returns. */
final class Tally implements Serializable {
  private static final long serialVersionUID = 1;

  static final double ULP = Math.ulp(1.0);
  // The roundings in forming one term and in a compensated sum of them.
  private static final int OWN_ROUNDINGS = 4;

  // Z'x = Σ x_i z_i.
  final double[] zx;
  // The sum of the losses at the candidate multiplier.
  double loss;
  // Σ (y_i x_i − ε|x_i|), the rows' part of the dual objective.
  double dualValue;
  // The sum of the sizes of its terms, and a bound on its rounding.
  private double dualSize;
  private double dualRounding;
  // Σ x_i², and the most roundings that a term of Z'x has met, when it was taken afresh.
  double squares;
  int additions = OWN_ROUNDINGS;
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
    double lost = 0;
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        Coefficient box = loss.box(shard, i);
        int side = x[i] > 0 ? 1 : 0;
        double end = side == 1 ? box.upper() : box.lower();
        double gain = loss.target(shard, i) * x[i];
        double cost = box.epsilon() * Math.abs(x[i]);
        // Kahan's compensated sum.
        double term = gain - cost - lost;
        double sum = tally.dualValue + term;
        lost = (sum - tally.dualValue) - term;
        tally.dualValue = sum;
        tally.dualSize += Math.abs(gain) + cost;
        tally.squares += x[i] * x[i];
        tally.mass[side] += Math.abs(x[i]);
        tally.room[side] += box.distanceToKink(x[i]);
        if (Math.abs(x[i]) > tally.boxRatio * Math.abs(end)) {
          tally.boxRatio = Math.abs(x[i] / end);
        }
      }
    }
    tally.dualRounding = OWN_ROUNDINGS * ULP * tally.dualSize;
    return tally;
  }

  /** Returns the rows' part of the dual objective, lowered by a bound on its rounding. */
  double leastDualValue() {
    return dualValue - dualRounding;
  }

  /** Returns a new sum, since a task's own tally may still be in Spark's cache. */
  Tally plus(Tally other) {
    Tally sum = new Tally(zx.clone());
    Vectors.add(1, other.zx, sum.zx);
    sum.loss = loss + other.loss;
    sum.dualValue = dualValue + other.dualValue;
    sum.dualSize = dualSize + other.dualSize;
    sum.dualRounding = dualRounding + other.dualRounding + ULP * sum.dualSize;
    sum.squares = squares + other.squares;
    sum.additions = Math.max(additions, other.additions) + 1;
    Arrays.setAll(sum.mass, side -> mass[side] + other.mass[side]);
    Arrays.setAll(sum.room, side -> room[side] + other.room[side]);
    sum.boxRatio = Math.max(boxRatio, other.boxRatio);
    sum.guesses = guesses + other.guesses;
    return sum;
  }
}
