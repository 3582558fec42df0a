package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.spark.internal.data.Shard;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The penalty weight × ‖w‖₁ of a quantile regression. Dual feasibility needs Σ x_i = 0 and the rest
 * of Z'x in a box, which is a point if the weight is 0. So x is projected, then shrunk towards 0.
 */
final class AbsolutePenalty implements Penalty {
  // An entry of Z'x counts as 0 below this share of the size of its terms.
  private static final double ROUNDING = 1e-13;
  // Subtracting a column's mean from a sum leaves about this share of it.
  private static final double CANCELLATION = 1e-15;
  // Heuristics: a projection costs the bound about this many of its typical moves, in boxes.
  private static final double PROJECTION_COST = 0.1;
  private static final double EVEN_PROJECTION_COST = 4;
  // The rows at their kinks, where a move costs the bound, take this share of a projection. The few
  // others make an ill-conditioned system, so with more features than this all rows move evenly.
  private static final double AT_KINKS = 0.001;
  private static final int FEW_FEATURES = 30;
  // Where shrinking would do, a projection is tried only with this many rows to a feature.
  private static final int TALL = 10;
  private static final int MOST_STEPS = 300;
  private static final int PLAIN_ROUNDS = 30;

  private final DiagonalPreconditioner preconditioner;
  private final double weight;
  private final double rows;
  private final double narrowerSide;
  private boolean even;
  private boolean projectionFailed;
  private int passes;

  AbsolutePenalty(
      DiagonalPreconditioner preconditioner, double weight, long rows, double quantile) {
    this.preconditioner = preconditioner;
    this.weight = weight;
    this.rows = (double) rows;
    narrowerSide = Math.min(quantile, 1 - quantile);
    even = preconditioner.width > FEW_FEATURES;
  }

  @Override
  public double value(double[] v) {
    return IntStream.range(0, preconditioner.width)
        .mapToDouble(j -> limit(j) * Math.abs(v[j]))
        .sum();
  }

  @Override
  public double prox(int j, double w, double step) {
    return beyond(w, step * limit(j));
  }

  @Override
  public double couplingGap(Tally tally, double[] v, double objective) {
    double slack = value(v);
    for (int j = 0; j < v.length; j++) {
      slack -= v[j] * (tally.zx[j] - excess(tally.zx, j));
    }
    return slack
        + objective * (projects(tally.zx) ? projectionLoss(tally.zx) : shrinkingLoss(tally.zx));
  }

  @Override
  public Proof prove(Partitions partitions, Tally latest, double[] v) {
    passes = 0;
    double[] direction = new double[v.length];
    // Where no variable is off its kinks, all move alike.
    double everywhere =
        Vectors.compensatedSum(latest.room) > 0
            ? AT_KINKS * Vectors.compensatedSum(latest.room) / rows
            : 1;
    if (projects(latest.zx)) {
      everywhere = even ? 1 : everywhere;
      direction = projection(partitions, v, everywhere);
    } else if (preconditioner.intercept) {
      direction[preconditioner.width] =
          (latest.mass[1] - latest.mass[0])
              / (Vectors.compensatedSum(latest.room) + rows * everywhere);
    }
    Tally tally = examine(partitions, v, new Move(1, direction, everywhere));
    double shrinkage = tally.boxRatio;
    for (int j = 0; j < v.length; j++) {
      if (Math.abs(excess(tally.zx, j)) > noise(j)) {
        shrinkage = Math.max(shrinkage, Math.abs(tally.zx[j]) / limit(j));
      }
    }
    // What rounding leaves of Z'x is charged at v.
    double charge =
        IntStream.range(0, v.length)
            .mapToDouble(j -> (noise(j) + preconditioner.rounding(tally, j)) * Math.abs(v[j]))
            .sum();
    return new Proof(tally.loss, tally.leastDualValue() / shrinkage - charge, passes);
  }

  @Override
  public int plainRounds() {
    return PLAIN_ROUNDS;
  }

  private Tally examine(Partitions partitions, double[] v, Move move) {
    passes++;
    return partitions.examine(v, move);
  }

  /** Solves Z'WZ λ = the excess of Z'x by preconditioned conjugate gradients, a pass a step. */
  private double[] projection(Partitions partitions, double[] v, double everywhere) {
    // The running Z'x has drifted by more than a projection may leave.
    double[] zx = examine(partitions, v, new Move(1, new double[v.length], 0)).zx;
    double[] move = new double[zx.length];
    double[] residual = new double[zx.length];
    Arrays.setAll(residual, j -> excess(zx, j));
    double[] direction = new double[zx.length];
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MOST_STEPS; step++) {
      if (IntStream.range(0, zx.length)
          .allMatch(j -> isIdle(j) || Math.abs(residual[j]) <= noise(j) / 2)) {
        return move;
      }
      double size =
          IntStream.range(0, zx.length)
              .mapToDouble(j -> preconditioner.steps[j] * residual[j] * residual[j])
              .sum();
      double ratio = size / before;
      Arrays.setAll(direction, j -> preconditioner.steps[j] * residual[j] + ratio * direction[j]);
      double[] product =
          Vectors.scaled(-1, examine(partitions, v, new Move(0, direction, everywhere)).zx);
      double length = size / DenseLines.dot(direction, product);
      if (!(length > 0 && Double.isFinite(length))) {
        break;
      }
      Vectors.add(length, direction, move);
      Vectors.add(-length, product, residual);
      before = size;
    }
    projectionFailed = even;
    even = true;
    return move;
  }

  /** Returns whether projecting would keep more of the bound than shrinking alone. */
  private boolean projects(double[] zx) {
    return weight == 0
        || (!projectionFailed
            && (preconditioner.width <= FEW_FEATURES || TALL * preconditioner.width < rows)
            && projectionLoss(zx) < shrinkingLoss(zx) / 3);
  }

  private double projectionLoss(double[] zx) {
    double squares =
        IntStream.range(0, zx.length)
            .filter(j -> !isIdle(j))
            .mapToDouble(j -> Math.pow(excess(zx, j), 2) / preconditioner.squares[j])
            .sum();
    return (even ? EVEN_PROJECTION_COST : PROJECTION_COST)
        * Math.sqrt(squares)
        / (rows * narrowerSide);
  }

  private double shrinkingLoss(double[] zx) {
    double worst =
        IntStream.range(0, preconditioner.width)
            .filter(j -> !isIdle(j))
            .mapToDouble(j -> Math.abs(excess(zx, j)) / limit(j))
            .max()
            .orElse(0);
    return worst + AT_KINKS * Math.abs(excess(zx, preconditioner.width)) / (rows * narrowerSide);
  }

  private boolean isIdle(int j) {
    return preconditioner.steps[j] == 0;
  }

  private double limit(int j) {
    return j < preconditioner.width ? weight * preconditioner.units[j] : 0;
  }

  private double excess(double[] zx, int j) {
    return isIdle(j) ? 0 : beyond(zx[j], limit(j));
  }

  private double noise(int j) {
    double shift = j < preconditioner.width ? Math.abs(preconditioner.shift[j]) : 0;
    return rows * (ROUNDING * Math.sqrt(preconditioner.squares[j]) + CANCELLATION * shift);
  }

  private static double beyond(double value, double limit) {
    return value - Math.max(-limit, Math.min(limit, value));
  }

  /** Makes kept × x_i − W_i z_i·λ, where W_i is x_i's room to move plus a little. */
  private static final class Move implements Partitions.Repair {
    private static final long serialVersionUID = 1;

    private final double kept;
    private final double[] direction;
    private final double everywhere;

    Move(double kept, double[] direction, double everywhere) {
      this.kept = kept;
      this.direction = direction;
      this.everywhere = everywhere;
    }

    @Override
    public double[] apply(PartitionWorker worker, Shard shard, double[] x) {
      double[] moved =
          worker.preconditioner.scores(worker.preconditioner.recentred(shard).rows(), direction);
      for (int i = 0; i < x.length; i++) {
        moved[i] =
            kept * x[i] - (worker.loss.box(shard, i).distanceToKink(x[i]) + everywhere) * moved[i];
      }
      return moved;
    }
  }
}
