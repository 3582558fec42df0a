package io.smartcd.spark.internal.solve;

import io.smartcd.api.Certificate;
import io.smartcd.api.EngineWork;
import io.smartcd.api.Point;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.internal.concurrent.Deadline;
import io.smartcd.api.internal.linalg.DenseLines;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** One two-class problem or regression, solved in rounds until its duality gap is certified. */
final class RoundSolve {
  static final String ENGINE = "consensus-admm";

  private static final Logger LOG = LoggerFactory.getLogger(RoundSolve.class);
  // After a certificate that fell short, the rounds grow by this share, and by its passes.
  private static final double LEAST_WAIT = 0.05;
  // Even one that promises nothing is computed once the rounds have doubled, as a report.
  private static final int FIRST_REPORT = 16;

  private static final double MOST_OPTIMISM = 30;
  // A plane is astray if it is this many times worse than none.
  private static final double ASTRAY = 3;
  // A polish should turn the lag into this many of the plane's movements. It is tried when that
  // would leave this share of the tolerance, and repeated while it divides the lag by this much.
  private static final double POLISHED_LAG = 3;
  private static final double POLISHED_SHARE = 0.8;
  private static final double POLISH_GAIN = 1.3;
  private static final int MOST_POLISHES = 6;
  // The rounds grow by this factor between one try and the next.
  private static final double POLISH_WAIT = 1.15;

  private final DistributedProblem posed;
  private final Penalty penalty;
  private final SolveOptions options;
  private final Deadline deadline;
  private final ConsensusAdmm consensus;
  private Tally latest;
  private double[] best;
  private double objective = Double.NaN;
  private double objectiveOfZero;
  // No objective here is negative.
  private double bound;
  private boolean certified;
  // The certificate's gap over the estimate, when the estimate last promised too much.
  private double optimism = 1;
  private int passesOfProof;
  // The last round's gap: what the rows lose against the best objective, and the penalty's part.
  private double rowsGap;
  private double lag;
  private long rounds;
  private double nextPolish;
  private long roundsAtProof = -1;

  RoundSolve(DistributedProblem posed, SolveOptions options) {
    this.posed = posed;
    this.options = options;
    penalty = posed.penalty();
    deadline = new Deadline(options.timeLimit());
    consensus = new ConsensusAdmm(posed.pass().geometry, penalty, options.seed());
    best = new double[posed.pass().geometry.width + 1];
    latest = new Tally(best);
  }

  /** Runs rounds until there is a status. */
  Status run(Partitions partitions) {
    Status limit = limit();
    while (limit == null && !certified) {
      double ownGap = take(partitions, consensus.next(partitions.count()));
      consensus.update(latest.image, ownGap, lag);
      polish(partitions);
      double estimate = estimate(lag);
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
    DiagonalPreconditioner geometry = posed.pass().geometry;
    Point point =
        Point.of(
            new double[0],
            new double[] {geometry.offset(best) + posed.level()},
            geometry.weights(best));
    Duration elapsed = deadline.elapsed();
    return Result.builder(status, point, certificate())
        .epochs((double) rounds)
        .elapsed(elapsed)
        .engines(List.of(EngineWork.of(ENGINE, (double) rounds, elapsed)))
        .build();
  }

  /** Runs a round, and returns the rows' part of its candidate's gap. */
  private double take(Partitions partitions, Round round) {
    latest = partitions.step(round);
    rounds++;
    double[] v = round.candidate;
    double value = latest.loss + penalty.value(v);
    if (value < objective || Double.isNaN(objective)) {
      objective = value;
      best = v;
    }
    objectiveOfZero = rounds == 1 ? value : objectiveOfZero;
    if (value > ASTRAY * objectiveOfZero) {
      consensus.calm();
    }
    double ownGap = latest.loss - latest.gain + DenseLines.dot(v, latest.image);
    rowsGap = ownGap - (value - objective);
    lag = penalty.lag(latest, v, objective);
    LOG.debug(
        "round {}: objective {}, gap {} + {}",
        rounds,
        value * posed.scale(),
        ownGap / value,
        lag / value);
    if (latest.guesses > 0) {
      LOG.warn(
          "{} partitions lost their variables, and start again from the model", latest.guesses);
    }
    return ownGap;
  }

  /** Spends rounds on the lag alone, if that is all that stands before a certificate. */
  private void polish(Partitions partitions) {
    if (!consensus.allowsPolish()
        || (double) rounds < nextPolish
        || !(optimism * polishedEstimate() <= POLISHED_SHARE * options.tolerance())) {
      return;
    }
    double before = Double.POSITIVE_INFINITY;
    for (int done = 0; done < MOST_POLISHES && POLISH_GAIN * lag < before; done++) {
      if (optimism * estimate(lag) <= options.tolerance()
          || polishedEstimate() > options.tolerance()
          || limit() != null) {
        return;
      }
      before = lag;
      take(partitions, consensus.polish(partitions.count(), latest.image, done));
      nextPolish = POLISH_WAIT * (double) rounds + 1;
    }
  }

  private double polishedEstimate() {
    return estimate(Math.min(lag, POLISHED_LAG * consensus.movement()));
  }

  /** Returns about what the relative gap is now, with this lag. */
  private double estimate(double withLag) {
    double gap = Math.min(objective - bound, rowsGap + withLag);
    return gap <= 0 ? 0 : gap / Math.max(objective, posed.floor());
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
