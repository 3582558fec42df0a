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
import io.smartcd.api.internal.spi.RelativeGap;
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
  // A multiplier has diverged if its objective is this many times that of v = 0.
  private static final double DIVERGED = 3;
  // A restoration should bring the coupling gap to this many movements of v. It is tried when that
  // would leave this share of the tolerance, and repeated while it divides that gap by this much.
  private static final double RESTORED_GAP = 3;
  private static final double RESTORED_SHARE = 0.8;
  private static final double RESTORATION_GAIN = 1.3;
  private static final int MOST_RESTORATIONS = 6;
  // The rounds grow by this factor between one try and the next.
  private static final double RESTORATION_WAIT = 1.15;

  private final DistributedProblem problem;
  private final Penalty penalty;
  private final SolveOptions options;
  private final Deadline deadline;
  private final ConsensusAdmm admm;
  private final Stall stall = new Stall();
  private boolean overflowed;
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
  // The last round's gap: the losses' part against the best objective, and the coupling's.
  private double lossGap;
  private double couplingGap;
  private long rounds;
  private double nextRestoration;
  private long roundsAtProof = -1;

  RoundSolve(DistributedProblem problem, SolveOptions options) {
    this.problem = problem;
    this.options = options;
    penalty = problem.penalty();
    deadline = new Deadline(options.timeLimit());
    admm = new ConsensusAdmm(problem.worker().preconditioner, penalty, options.seed());
    best = new double[problem.worker().preconditioner.width + 1];
    latest = new Tally(best);
  }

  Status run(Partitions partitions) {
    Status limit = limit();
    while (limit == null && !certified) {
      double ownLossGap = take(partitions, admm.next(partitions.count()));
      admm.update(latest.zx, ownLossGap, couplingGap);
      restore(partitions);
      double estimate = estimate(couplingGap);
      boolean promising = optimism * estimate <= options.tolerance();
      if (promising
          ? rounds - roundsAtProof >= Math.max(passesOfProof, LEAST_WAIT * (double) rounds)
          : rounds >= Math.max(FIRST_REPORT, 2 * roundsAtProof) && problem.reportsAreCheap()) {
        prove(partitions);
        optimism =
            promising && estimate > 0
                ? Math.min(MOST_OPTIMISM, certificate().gap() / estimate)
                : optimism;
      }
      overflowed = Double.isNaN(estimate);
      limit =
          overflowed || stall.after(rounds, objective - bound, estimate)
              ? Status.NUMERICAL_ERROR
              : limit();
    }
    if (rounds > roundsAtProof && limit != Status.INTERRUPTED) {
      prove(partitions);
    }
    return certified ? Status.OPTIMAL : Objects.requireNonNull(limit);
  }

  /** Returns the best v so far, as the loss slopes and the multiplier of a point with no x. */
  Result result(Status status) {
    DiagonalPreconditioner preconditioner = problem.worker().preconditioner;
    Point point =
        Point.of(
            new double[0], new double[] {problem.intercept(best)}, preconditioner.weights(best));
    Duration elapsed = deadline.elapsed();
    Certificate certificate = certificate();
    Result.Builder result = Result.builder(status, point, certificate);
    if (status == Status.NUMERICAL_ERROR) {
      result.cause(overflowed ? "a sum over the rows overflowed" : stall.cause(certificate.gap()));
    }
    return result
        .epochs((double) rounds)
        .elapsed(elapsed)
        .engines(List.of(EngineWork.of(ENGINE, (double) rounds, elapsed)))
        .build();
  }

  /** Runs a round, and returns its candidate's loss gap. */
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
    if (value > DIVERGED * objectiveOfZero) {
      admm.lowerKappa();
    }
    double ownLossGap = latest.loss - latest.dualValue + DenseLines.dot(v, latest.zx);
    lossGap = ownLossGap - (value - objective);
    couplingGap = penalty.couplingGap(latest, v, objective);
    LOG.debug(
        "round {}: objective {}, gap {} + {}",
        rounds,
        value * problem.scale(),
        ownLossGap / value,
        couplingGap / value);
    if (latest.guesses > 0) {
      LOG.warn(
          "{} partitions lost their variables, and start again from the model", latest.guesses);
    }
    return ownLossGap;
  }

  /** Spends rounds on the coupling gap alone, if that is all that stands before a certificate. */
  private void restore(Partitions partitions) {
    if (!admm.allowsRestoration()
        || (double) rounds < nextRestoration
        || !(optimism * restoredEstimate() <= RESTORED_SHARE * options.tolerance())) {
      return;
    }
    double before = Double.POSITIVE_INFINITY;
    for (int done = 0;
        done < MOST_RESTORATIONS && RESTORATION_GAIN * couplingGap < before;
        done++) {
      if (optimism * estimate(couplingGap) <= options.tolerance()
          || restoredEstimate() > options.tolerance()
          || limit() != null) {
        return;
      }
      before = couplingGap;
      take(partitions, admm.restoration(partitions.count(), latest.zx, done));
      nextRestoration = RESTORATION_WAIT * (double) rounds + 1;
    }
  }

  private double restoredEstimate() {
    return estimate(Math.min(couplingGap, RESTORED_GAP * admm.movement()));
  }

  /** Returns about what the relative gap is now, with this coupling gap. */
  private double estimate(double coupling) {
    double gap = Math.min(objective - bound, lossGap + coupling);
    // The floor applies only where the objective itself counts as 0.
    return gap <= 0 ? 0 : Math.min(gap / objective, problem.gap(objective, bound, best).gap());
  }

  private void prove(Partitions partitions) {
    best = problem.asReturned(best);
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
    RelativeGap gap = problem.gap(objective, bound, best);
    return new RelativeGap(gap.gap(), gap.floor() * problem.scale())
        .certificate(Certificate.Kind.DUALITY_GAP, objective * problem.scale())
        .bound(bound * problem.scale())
        .build();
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
