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
import io.smartcd.api.internal.spi.ThreadedCertifier;
import io.smartcd.core.internal.certificate.GeneralCertifier;
import io.smartcd.core.internal.presolve.PresolveStep;
import io.smartcd.core.internal.presolve.Presolved;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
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

  private final SolveOptions options;
  private final Budget budget;
  private final EngineLog log;
  private final Certifier certifier;
  private final RayWatch rays;
  private final Incumbent incumbent;
  private Presolved presolved;
  private long certifyingNanos;

  /** Starts the clock and compiles the problem. The solver is for a search for a feasible point. */
  public Monitor(Problem problem, SolveOptions options, Solver solver, Team team) {
    long startNanos = System.nanoTime();
    this.options = options;
    CompiledProblem compiled = new CompiledProblem(problem, team);
    presolved = Presolved.unchanged(compiled);
    budget = new Budget(compiled, options, startNanos);
    log = new EngineLog(budget);
    long compiledNanos = System.nanoTime();
    Certifier own = problem.certifier().orElseGet(() -> new GeneralCertifier(compiled));
    certifier = own instanceof ThreadedCertifier threaded ? threaded.on(team) : own;
    certifyingNanos = System.nanoTime() - compiledNanos;
    rays =
        new RayWatch(compiled, certifier, tolerance(), auxiliary -> solveWithin(solver, auxiliary));
    incumbent = new Incumbent(certifier, rays, tolerance());
  }

  /** Changes the problem for the engines that start from now on, and returns this point in it. */
  public Point presolve(Point start, PresolveStep... steps) {
    Point original = presolved.postsolve().apply(start);
    for (PresolveStep step : steps) {
      presolved = step.apply(presolved, presolved.forward().apply(original));
    }
    Optional.ofNullable(presolved.descent()).ifPresent(rays::descendsAlong);
    return presolved.forward().apply(original);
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
    return !isDone() && budget.epochsLeft() > 0 && budget.spend(problem().blocks()) > 0;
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
    return incumbent.isCertified();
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
    return report(point, certifier) <= tolerance();
  }

  /** Reports on a point only if someone listens, so that listening never changes the answer. */
  public void show(Supplier<@Nullable Point> point) {
    options.listener().map(listener -> point.get()).ifPresent(this::preview);
  }

  /** Returns the point with the best certificate so far. */
  public Point best() {
    return presolved.forward().apply(incumbent.point());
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
    return incumbent.verdict() == null ? budget.limit() : incumbent.verdict();
  }

  private double report(Point point, Certifier judge) {
    long begun = System.nanoTime();
    Point original = presolved.postsolve().apply(point);
    Certificate certificate = judge.certify(original);
    if (options.listener().isPresent()) {
      Progress progress =
          Progress.of(epochs(), budget.elapsed(), certificate)
              .withPoint(original)
              .withCertifyingTime(Duration.ofNanos(certifyingNanos + System.nanoTime() - begun));
      String engine = log.current();
      options.listener().get().accept(engine == null ? progress : progress.withEngine(engine));
    }
    certifyingNanos += System.nanoTime() - begun;
    return certificate.error();
  }

  /** Solves an auxiliary problem within what is left of the limits, and counts its work. */
  private Result solveWithin(Solver solver, Problem auxiliary) {
    String interrupted = log.current();
    log.turnTo(null);
    Result result =
        solver.solve(
            auxiliary,
            SolveOptions.builder()
                .tolerance(tolerance())
                .seed(options.seed())
                .timeLimit(budget.timeLeft())
                .maxEpochs(budget.epochsLeft())
                .build());
    budget.spend((long) (result.epochs() * problem().blocks()));
    log.turns().addAll(result.engines());
    log.turnTo(interrupted);
    return result;
  }
}
