package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.model.Coefficient;
import io.smartcd.spark.internal.data.Shard;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the executors know of one problem: all that a task needs besides its rows and its round. */
final class PartitionWorker implements Serializable {
  private static final long serialVersionUID = 1;
  // A working set has this many rows for each one that is off its kinks or pushes to leave one.
  private static final double SPARE = 2;
  private static final double SPARE_TO_RESTORE = 12;
  private static final int FEWEST_SPARE = 50;
  private static final int SAMPLE = 2000;

  final DiagonalPreconditioner preconditioner;
  final RowLoss loss;

  PartitionWorker(DiagonalPreconditioner preconditioner, RowLoss loss) {
    this.preconditioner = preconditioner;
    this.loss = loss;
  }

  /**
   * Returns a state for a partition that has none. With a multiplier, each x_i goes to the kink
   * that its error points to, which is right for all rows but the few on the margin.
   */
  LocalState guess(Shard given, double @Nullable [] multiplier) {
    Shard shard = preconditioner.recentred(given);
    double[] x = new double[shard.size()];
    if (multiplier != null) {
      double[] scores = preconditioner.scores(shard.rows(), multiplier);
      for (int i = 0; i < x.length; i++) {
        Coefficient box = loss.box(shard, i);
        double error = loss.target(shard, i) - scores[i];
        x[i] = error > box.epsilon() ? box.upper() : error < -box.epsilon() ? box.lower() : 0;
      }
    }
    double[] zx = preconditioner.transposeTimes(shard.rows(), x);
    return new LocalState(x, zx, zx, Tally.of(shard, loss, x, zx), multiplier != null);
  }

  /** Solves a round's subproblem, and sums the loss of its candidate on the way. */
  LocalState step(Shard given, LocalState before, Round round, int partition) {
    Shard shard = preconditioner.recentred(given);
    double[] from = round.halpern.restarts() ? before.tally.zx : before.split;
    double[] anchor = round.halpern.restarts() ? from : before.anchor;
    double[] multiplier = round.centre.clone();
    for (int j = 0; j < multiplier.length && !round.halpern.restores(); j++) {
      multiplier[j] += round.rho * preconditioner.steps[j] * (before.tally.zx[j] - from[j]);
    }
    double[] errors = new double[shard.size()];
    double[] margins = new double[shard.size()];
    double candidateLoss = screen(shard, before.x, multiplier, round, errors, margins);
    int[] chosen = workingSet(margins, round.halpern.restores() ? SPARE_TO_RESTORE : SPARE);
    double[] x = before.x.clone();
    double[] zx = before.tally.zx.clone();
    if (chosen.length > 0) {
      double[] solved =
          subproblem(shard, chosen, errors, x, round.rho)
              .solve(shard.rows().entries(), round.seed + partition);
      Vectors.add(1, move(shard.rows(), chosen, solved, x), zx);
    }

    Tally tally = Tally.of(shard, loss, x, zx);
    tally.loss = candidateLoss;
    tally.guesses = before.guessed ? 1 : 0;
    return new LocalState(x, round.halpern.next(from, zx, anchor), anchor, tally, false);
  }

  /** Returns the sums of a certificate, all taken afresh from the rows. */
  Tally examine(Shard given, double[] x, double[] candidate) {
    Shard shard = preconditioner.recentred(given);
    Tally tally = Tally.of(shard, loss, x, preconditioner.transposeTimes(shard.rows(), x));
    tally.additions += preconditioner.additions(shard.rows());
    double[] scores = preconditioner.scores(shard.rows(), candidate);
    for (int i = 0; i < x.length; i++) {
      tally.loss += loss.box(shard, i).conjugate(loss.target(shard, i) - scores[i]);
    }
    return tally;
  }

  /** Scores both multipliers while each row is in cache, and returns the candidate's loss. */
  private double screen(
      Shard shard,
      double[] x,
      double[] multiplier,
      Round round,
      double[] errors,
      double[] margins) {
    Lines rows = shard.rows();
    double[] own = preconditioner.weights(multiplier);
    double[] common = preconditioner.weights(round.candidate);
    double ownOffset = preconditioner.offset(multiplier);
    double commonOffset = preconditioner.offset(round.candidate);
    double sum = 0;
    for (int i = 0; i < x.length; i++) {
      Coefficient box = loss.box(shard, i);
      double target = loss.target(shard, i);
      errors[i] = target - rows.dot(i, own) - ownOffset;
      double error = target - rows.dot(i, common) - commonOffset;
      // A restoration starts from a far multiplier, and ends near the candidate.
      margins[i] = box.kinkMargin(x[i], round.halpern.restores() ? error : errors[i]);
      sum += box.conjugate(error);
    }
    return sum;
  }

  /**
   * Returns the rows that are off a kink or violate their KKT condition, and the nearest others.
   */
  private static int[] workingSet(double[] margins, double spare) {
    int active = 0;
    for (double margin : margins) {
      active += margin <= 0 ? 1 : 0;
    }
    if (active == 0) {
      return new int[0];
    }
    int stride = margins.length / SAMPLE | 1;
    double[] sample = new double[(margins.length + stride - 1) / stride];
    Arrays.setAll(sample, k -> margins[k * stride]);
    Arrays.sort(sample);
    int rank = (int) Math.min(sample.length - 1.0, (spare * active + FEWEST_SPARE) / stride);
    double widest = Math.min(Math.max(0, sample[rank]), Double.MAX_VALUE);
    return IntStream.range(0, margins.length).filter(i -> margins[i] <= widest).toArray();
  }

  private Subproblem subproblem(
      Shard shard, int[] chosen, double[] errors, double[] x, double rho) {
    return new Subproblem(
        new ScaledRows(preconditioner, shard.rows(), chosen),
        Arrays.stream(chosen).mapToObj(i -> loss.box(shard, i)).toArray(Coefficient[]::new),
        Arrays.stream(chosen).mapToDouble(i -> errors[i]).toArray(),
        Arrays.stream(chosen).mapToDouble(i -> x[i]).toArray(),
        rho);
  }

  /** Sets the chosen variables, and returns the change of Z'x. */
  private double[] move(Lines rows, int[] chosen, double[] solved, double[] x) {
    double[] stored = new double[preconditioner.width];
    double sum = 0;
    for (int k = 0; k < chosen.length; k++) {
      double change = solved[k] - x[chosen[k]];
      if (change != 0) {
        rows.addTo(chosen[k], change, stored);
        sum += change;
        x[chosen[k]] = solved[k];
      }
    }
    return preconditioner.transposeTimes(stored, sum);
  }
}
