package io.smartcd.spark.internal.solve;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.internal.Deadline;
import io.smartcd.problems.internal.linear.Sums;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One two-class problem or regression, solved in rounds until its duality gap is certified. */
final class RoundSolve {
  private static final Logger LOG = LoggerFactory.getLogger(RoundSolve.class);
  // After a certificate that fell short, the rounds grow by this share, and by its passes.
  private static final double LEAST_WAIT = 0.05;
  // Even one that promises nothing is computed once the rounds have doubled, as a report.
  private static final int FIRST_REPORT = 16;

  private static final double MOST_OPTIMISM = 30;

  private final Posed posed;
  private final Penalty penalty;

  private final SolveOptions options;
  private final Deadline deadline;
  private final Consensus consensus;
  private Tally latest;
  private double[] best;
  private double objective = Double.NaN;
  // No objective here is negative.
  private double bound;
  private boolean certified;
  // The certificate's gap over the estimate, when the estimate last promised too much.
  private double optimism = 1;
  private int passesOfProof;
  private long rounds;
  private long roundsAtProof = -1;

  RoundSolve(Posed posed, SolveOptions options) {
    this.posed = posed;

    this.options = options;
    penalty = posed.penalty();
    deadline = new Deadline(options.timeLimit());
    consensus = new Consensus(posed.pass().geometry, penalty, options.seed());
    best = new double[posed.pass().geometry.width + 1];
    latest = new Tally(best);
  }

  /** Runs rounds until there is a status. */
  Status run(Partitions partitions) {
    Status limit = limit();
    while (limit == null && !certified) {
      double estimate = round(partitions);
      boolean promising = optimism * estimate <= options.tolerance();
      if (promising
          ? rounds - roundsAtProof >= Math.max(passesOfProof, LEAST_WAIT * (double) rounds)
          : rounds >= Math.max(FIRST_REPORT, 2 * roundsAtProof) && posed.reportsAreCheap()) {
        prove(partitions);
        optimism =
            promising && estimate > 0
                ? Math.min(MOST_OPTIMISM, certificate().gap() / estimate)
                : optimism;
      }
      limit = Double.isNaN(estimate) ? Status.NUMERICAL_ERROR : limit();
    }
    if (rounds > roundsAtProof && limit != Status.INTERRUPTED) {
      prove(partitions);
    }
    return certified ? Status.OPTIMAL : Objects.requireNonNull(limit);
  }

  /** Returns the best plane so far, as the loss slopes and the multiplier of a point with no x. */
  Result result(Status status) {
    Geometry geometry = posed.pass().geometry;
    Point point =
        Point.of(
            new double[0],
            new double[] {geometry.offset(best) + posed.level()},
            geometry.weights(best));
    return Result.builder(status, point, certificate())
        .epochs((double) rounds)
        .elapsed(deadline.elapsed())
        .build();
  }

  /** Runs a round, and returns about what the relative gap is now. */
  private double round(Partitions partitions) {
    Round round = consensus.next(partitions.count());
    latest = partitions.step(round);
    rounds++;
    double[] v = round.candidate;
    double value = latest.loss + penalty.value(v);
    if (value < objective || Double.isNaN(objective)) {
      objective = value;
      best = v;
    }
    double rowsGap = latest.loss - latest.gain + Sums.dot(v, latest.image);
    double lag = penalty.lag(latest, v, objective);
    LOG.debug(
        "round {}: objective {}, gap {} + {}",
        rounds,
        value * posed.scale(),
        rowsGap / value,
        lag / value);
    if (latest.guesses > 0) {
      LOG.warn(
          "{} partitions lost their variables, and start again from the model", latest.guesses);
    }
    consensus.update(latest.image, rowsGap, lag);
    double dual = Math.max(bound, value - rowsGap - lag);
    return objective == dual
        ? 0
        : Math.max(0, objective - dual) / Math.max(objective, posed.floor());
  }

  private void prove(Partitions partitions) {
    Penalty.Proof proof = penalty.prove(partitions, latest, best);
    objective = proof.loss() + penalty.value(best);
    bound = proof.bound() > bound ? proof.bound() : bound;
    roundsAtProof = rounds;
    passesOfProof = proof.passes();
    Certificate certificate = certificate();
    certified = certificate.error() <= options.tolerance();
    options
        .listener()
        .ifPresent(
            listener ->
                listener.accept(Progress.of((double) rounds, deadline.elapsed(), certificate)));
  }

  private Certificate certificate() {
    return Certificate.dualityGap(
        objective * posed.scale(), bound * posed.scale(), posed.floor() * posed.scale());
  }

  private @Nullable Status limit() {
    if (Thread.currentThread().isInterrupted()) {
      return Status.INTERRUPTED;
    }
    if (rounds >= options.maxEpochs()) {
      return Status.EPOCH_LIMIT;
    }
    return deadline.left().isZero() ? Status.TIME_LIMIT : null;
  }
}
