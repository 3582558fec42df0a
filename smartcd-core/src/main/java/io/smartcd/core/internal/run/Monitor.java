package io.smartcd.core.internal.run;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.Progress;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.core.internal.presolve.PresolveStep;
import io.smartcd.core.internal.presolve.Presolved;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * What an engine sees of its solve: the presolved problem, the budget, and the way to have a point
 * postsolved and certified on the original.
 */
public final class Monitor {
  private static final Logger LOG = LoggerFactory.getLogger(Monitor.class);

  // A brief auxiliary solve may take as many epochs as the solve so far, or those of this many
  // nonzeros.
  private static final double LEAST_SEARCH = 2e8;

  private final SolveOptions options;
  private final Budget budget;
  private final EngineLog log;
  private final CompiledProblem original;
  private final RayWatch rays;
  private final Incumbent incumbent;
  private final Presolved presolved;
  private final boolean polishing;

  /** Starts the clock and compiles the problem. The solver is for the searches for a ray. */
  public Monitor(Problem problem, SolveOptions options, Solver solver, Team team) {
    long startNanos = System.nanoTime();
    this.options = options;
    original = new CompiledProblem(problem, team);
    presolved = Presolved.unchanged(original, original.start(options));
    polishing = false;
    budget = new Budget(original, options, startNanos);
    log = new EngineLog(budget);
    rays = new RayWatch(original, tolerance(), auxiliary -> solveWithin(solver, auxiliary));
    long compiledNanos = System.nanoTime();
    incumbent = new Incumbent(original, rays, tolerance(), budget::isOutOfTime);
    budget.certified(compiledNanos);
  }

  private Monitor(Monitor other, Presolved presolved, boolean polishing) {
    options = other.options;
    original = other.original;
    budget = other.budget;
    log = other.log;
    rays = other.rays;
    incumbent = other.incumbent;
    this.presolved = presolved;
    this.polishing = polishing;
  }

  /** Returns the view of the original problem after these steps, from a start in it. */
  public Monitor presolve(Point start, PresolveStep... steps) {
    Presolved changed = Presolved.unchanged(original, start);
    for (PresolveStep step : steps) {
      changed = step.apply(changed);
    }
    if (!polishing && changed.descent() != null) {
      rays.descendsAlong(changed.descent());
    }
    return new Monitor(this, changed, polishing);
  }

  /**
   * Returns the view in which a solve goes on past its tolerance, until its residuals are rounding.
   */
  public Monitor polishing() {
    return new Monitor(this, presolved, true);
  }

  /** Returns the problem as presolved, with the blocks that are left and the rows' weights. */
  public Presolved presolved() {
    return presolved;
  }

  public CompiledProblem problem() {
    return presolved.problem();
  }

  public SolveOptions options() {
    return options;
  }

  public double tolerance() {
    return options.tolerance();
  }

  /** Charges what follows to an engine. */
  public void turnTo(String engine) {
    LOG.debug("{} runs from epoch {}", engine, Math.round(epochs()));
    log.turnTo(engine);
  }

  /** Ends an engine's turn, and returns its outcome. */
  public Outcome end(Outcome outcome) {
    LOG.debug(
        "{} {}: {}",
        log.current(),
        outcome.stop() == Outcome.Stop.ENDED ? "ends" : "hands over",
        outcome.reason());
    log.turnTo(null);
    return outcome;
  }

  /** Returns the outcome of a turn that stopped for this reason, unless the solve has ended. */
  public Outcome outcome(Outcome.Stop stop, String reason, Engine.Start next, double work) {
    Status status = status();
    return status == null
        ? new Outcome(stop, reason, next, work)
        : new Outcome(Outcome.Stop.ENDED, status.label(), next, work);
  }

  /** Returns the most steps that {@link #spend} allows at once. */
  public int batch() {
    return budget.batch();
  }

  /** Counts and returns how many of these steps to take before asking again: 0 at the end. */
  public int spend(long steps) {
    return isDone() ? 0 : (int) budget.spend(Math.min(steps, batch()));
  }

  /** Counts visits that needed no step, as far as the limit allows. */
  public void count(long visits) {
    budget.spend(visits);
  }

  /** Counts an update of every block, and returns true, unless the limits forbid one. */
  public boolean spendEpoch() {
    return !isDone() && budget.spend(original.blocks()) == original.blocks();
  }

  public double epochs() {
    return budget.epochs();
  }

  /** Returns whether the solve has a verdict or has reached a limit. */
  public boolean isDone() {
    return status() != null;
  }

  /** Returns whether a certificate or a ray has settled the status. */
  public boolean isCertified() {
    Status verdict = incumbent.verdict(polishing);
    return verdict != null && verdict != Status.NUMERICAL_ERROR;
  }

  /** Certifies a point and returns its error. Null stands for a point that is not finite. */
  public double certify(@Nullable Point point) {
    if (point == null) {
      incumbent.overflow();
      return Double.POSITIVE_INFINITY;
    }
    return report(point, incumbent::offer);
  }

  /** Reports on a point that must not be the answer, and returns whether it meets the tolerance. */
  public boolean preview(Point point) {
    return report(point, incumbent::preview) <= tolerance();
  }

  /** Reports on a point only if someone listens, so that listening never changes the answer. */
  public void show(Supplier<@Nullable Point> point) {
    options.listener().map(listener -> point.get()).ifPresent(this::preview);
  }

  /** Returns the best point so far, of the original problem. */
  public Point best() {
    return incumbent.point();
  }

  /** Returns whether any point has been certified. */
  public boolean hasPoint() {
    return incumbent.hasPoint();
  }

  public double bestError() {
    return incumbent.error();
  }

  /** Returns whether the best point has a proven bound. */
  public boolean hasBound() {
    return incumbent.hasBound();
  }

  /** Returns whether the tolerance is met with no residual beyond rounding. */
  public boolean isExact() {
    return incumbent.isExact();
  }

  /** Returns a count that grows whenever the best point improves by much. */
  public int advances() {
    return incumbent.advances();
  }

  /** Returns whether the rounding of the best point could account for its error. */
  public boolean isAtRounding() {
    return incumbent.isAtRounding();
  }

  /** Solves auxiliary problems for a proof that the problem is infeasible or unbounded. */
  public void searchForRay() {
    if (budget.limit() == null) {
      LOG.debug("searching for a ray from epoch {}", Math.round(epochs()));
      incumbent.searchForRay();
    }
  }

  /**
   * Takes multipliers of the original problem as a proof of infeasibility, if it can verify them.
   */
  public void offerConflict(double[] candidate, Point near) {
    incumbent.offerConflict(candidate, near);
  }

  /**
   * Solves an auxiliary problem within what is left of the limits, and counts its work.
   *
   * @param brief whether it may take only about as many epochs as the solve so far
   */
  public Result solveAuxiliary(
      Solver solver, Problem auxiliary, SolveOptions.Builder own, boolean brief) {
    long most =
        brief
            ? (long) Math.max(epochs(), LEAST_SEARCH / (double) presolved.epochCost())
            : Long.MAX_VALUE;
    Result result =
        solver.solve(
            auxiliary,
            own.seed(options.seed())
                .timeLimit(budget.timeLeft())
                .maxEpochs(Math.min(budget.epochsLeft(), most))
                .build());
    budget.spend((long) (result.epochs() * original.blocks()));
    return result;
  }

  /**
   * Returns whether the time has run out or the thread is interrupted, for work that counts no
   * epochs.
   */
  public boolean isOutOfTime() {
    return budget.isOutOfTime();
  }

  /** Returns the best certified point. A solve that gave up with no status is a numerical error. */
  public Result result() {
    log.turnTo(null);
    return incumbent
        .result(Objects.requireNonNullElse(status(), Status.NUMERICAL_ERROR))
        .epochs(epochs())
        .elapsed(budget.elapsed())
        .engines(log.turns())
        .build();
  }

  private @Nullable Status status() {
    Status verdict = incumbent.verdict(polishing);
    return verdict == null ? budget.limit() : verdict;
  }

  private double report(Point point, Certifier judge) {
    long begun = System.nanoTime();
    Point restored = presolved.postsolve().apply(point);
    Certificate certificate = judge.certify(restored);
    if (options.listener().isPresent()) {
      Progress progress =
          Progress.of(epochs(), budget.elapsed(), certificate)
              .withPoint(restored)
              .withCertifyingTime(budget.certifyingTime().plusNanos(System.nanoTime() - begun));
      String engine = log.current();
      options.listener().get().accept(engine == null ? progress : progress.withEngine(engine));
    }
    budget.certified(begun);
    return certificate.error();
  }

  /** Solves a problem of a search for a ray, and reports its engines. */
  private void solveWithin(Solver solver, Problem auxiliary) {
    String interrupted = log.current();
    log.turnTo(null);
    Result result =
        solveAuxiliary(
            solver, auxiliary, SolveOptions.builder().tolerance(RaySearch.TOLERANCE), true);
    log.turns().addAll(result.engines());
    log.turnTo(interrupted);
  }
}
