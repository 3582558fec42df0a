package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Shard;
import java.util.stream.IntStream;

/** The penalty ½‖w‖² of an SVM, whose dual is feasible once Σ x_i = 0. */
final class SquaredPenalty implements Penalty {
  // Σ x_i counts as 0 below this share of Σ |x_i|, which is all that rounding leaves.
  private static final double ROUNDING = 1e-12;

  // Balancing moves w by Σ x_i times a mean of centred rows, whose square is about this share of
  // one row's.
  private static final double IMBALANCE = 0.03;

  // The square damps the rounds by itself, unless C is so large that the problem is nearly linear.
  private static final int PLAIN_ROUNDS = 1000;

  private final DiagonalPreconditioner preconditioner;
  private final double imbalanceCost;

  SquaredPenalty(DiagonalPreconditioner preconditioner) {
    this.preconditioner = preconditioner;
    double meanSquared =
        IntStream.range(0, preconditioner.width)
            .filter(j -> preconditioner.steps[j] > 0)
            .mapToDouble(
                j ->
                    preconditioner.squares[j] / (preconditioner.units[j] * preconditioner.units[j]))
            .sum();
    imbalanceCost =
        preconditioner.intercept
            ? preconditioner.steps[preconditioner.width] + IMBALANCE * meanSquared
            : 0;
  }

  @Override
  public double value(double[] v) {
    return IntStream.range(0, preconditioner.width)
            .mapToDouble(j -> Math.pow(preconditioner.units[j] * v[j], 2))
            .sum()
        / 2;
  }

  @Override
  public double prox(int j, double w, double step) {
    return w / (1 + step * preconditioner.units[j] * preconditioner.units[j]);
  }

  @Override
  public double couplingGap(Tally tally, double[] v, double objective) {
    double sum = tally.zx[preconditioner.width];
    double couplingGap = sum * sum * imbalanceCost;
    for (int j = 0; j < preconditioner.width; j++) {
      couplingGap += Math.pow(dualWeight(tally, j) - preconditioner.units[j] * v[j], 2) / 2;
    }
    return couplingGap;
  }

  @Override
  public Proof prove(Partitions partitions, Tally latest, double[] v) {
    Tally tally = partitions.examine(v, new Balance(latest, preconditioner.intercept));
    int width = preconditioner.width;
    double[] sizes = new double[width];
    for (int j = 0; j < width; j++) {
      double rounding = preconditioner.steps[j] == 0 ? 0 : preconditioner.rounding(tally, j);
      sizes[j] = Math.pow(Math.abs(dualWeight(tally, j)) + rounding / preconditioner.units[j], 2);
    }
    // What rounding leaves of Σ x_i is charged at v's level.
    double imbalance = Math.abs(tally.zx[width]) + preconditioner.rounding(tally, width);
    double bound =
        tally.leastDualValue() - Vectors.compensatedSum(sizes) / 2 - imbalance * Math.abs(v[width]);
    // A partition that was lost since the last round has other sums than the balance assumed.
    boolean feasible =
        !preconditioner.intercept
            || Math.abs(tally.mass[1] - tally.mass[0])
                <= ROUNDING * Vectors.compensatedSum(tally.mass);
    return new Proof(tally.loss, feasible ? bound : 0, 1);
  }

  @Override
  public int plainRounds() {
    return PLAIN_ROUNDS;
  }

  private double dualWeight(Tally tally, int j) {
    return preconditioner.steps[j] == 0 ? 0 : tally.zx[j] / preconditioner.units[j];
  }

  /**
   * Brings Σ x_i to 0: by moving the variables off their kinks, then by shrinking those of its
   * sign.
   */
  private static final class Balance implements Partitions.Repair {
    private static final long serialVersionUID = 1;

    private final double side;
    private final double shareOfRoom;
    private final double shrinkage;

    Balance(Tally tally, boolean wanted) {
      double excess = wanted ? tally.mass[1] - tally.mass[0] : 0;
      int heavy = excess > 0 ? 1 : 0;
      double room = Vectors.compensatedSum(tally.room);
      side = Math.signum(excess);
      shareOfRoom = room > 0 ? Math.min(1, Math.abs(excess) / room) : 0;
      double left = Math.abs(excess) - room;
      shrinkage = left > 0 ? Math.min(1, left / (tally.mass[heavy] - tally.room[heavy])) : 0;
    }

    @Override
    public double[] apply(PartitionWorker worker, Shard shard, double[] x) {
      double[] balanced = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        Coefficient box = worker.loss.box(shard, i);
        double moved = box.prox(x[i] - side * shareOfRoom * box.distanceToKink(x[i]), 0);
        balanced[i] = side * x[i] > 0 ? (1 - shrinkage) * moved : moved;
      }
      return balanced;
    }
  }
}
