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
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.spi.ThreadedCertifier;
import io.smartcd.core.internal.certificate.GeneralCertifier;
import io.smartcd.core.internal.engine.smartcd.iteration.Sampler;
import io.smartcd.core.internal.engine.smartcd.iteration.Steps;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.LossRows;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The part of a solve that every solver shares: limits, certificates, progress and the best point.
 * It alone sets the status, and gives {@code OPTIMAL} only from a certificate.
 */
public final class Monitor {
  // The clock and the interrupt flag are read about once in this many nonzeros: a few
  // milliseconds.
  private static final long NONZEROS_A_BATCH = 2_000_000;
  private static final int LARGEST_BATCH = 4096;

  private final long startNanos = System.nanoTime();
  private final SolveOptions options;
  private final CompiledProblem template;
  private final Certifier certifier;
  private final RayWatch rays;
  private final long nanoLimit;
  private final long updateLimit;
  private final int[] batch;
  private Point start;
  private long updates;
  private long scoringNanos;
  private double @Nullable [] ray;
  private @Nullable Status status;
  private @Nullable Point best;
  private @Nullable Certificate bestCertificate;

  /** Starts the clock and lays out the problem. The solver is for a search for a feasible point. */
  public Monitor(Problem problem, SolveOptions options, Solver solver) {
    this(problem, options, solver, new Team(1));
  }

  /** Does the same for a solve that has these threads. */
  public Monitor(Problem problem, SolveOptions options, Solver solver, Team team) {
    this.options = options;
    template = new CompiledProblem(problem, team);
    start = template.start(options);
    long laidOut = System.nanoTime();
    Certifier own = problem.certifier().orElseGet(() -> new GeneralCertifier(template));
    certifier = own instanceof ThreadedCertifier threaded ? threaded.onThreads(team.size()) : own;
    scoringNanos = System.nanoTime() - laidOut;
    rays =
        new RayWatch(
            template, certifier, options.tolerance(), auxiliary -> solveWithin(solver, auxiliary));
    nanoLimit = TimeUnit.NANOSECONDS.convert(options.timeLimit());
    updateLimit = (long) ((double) options.maxEpochs() * template.blocks());
    long entries = template.matrices().stream().mapToLong(Lines::entries).sum();
    long perBlock = 1 + entries / template.blocks() + hiddenCost();
    batch = new int[(int) Math.max(1, Math.min(LARGEST_BATCH, NONZEROS_A_BATCH / perBlock))];
  }

  /** Returns the problem as laid out. */
  public CompiledProblem template() {
    return template;
  }

  /** Returns the starting point. */
  public Point start() {
    return start;
  }

  /** Makes a point the start of whatever method goes on with the solve. */
  public void startAt(Point point) {
    start = point;
  }

  /** Returns whether anyone receives reports. */
  public boolean hasListener() {
    return options.listener().isPresent();
  }

  /** Returns the tolerance. */
  public double tolerance() {
    return options.tolerance();
  }

  /** Solves the blocks with B_i = 0 within the starting point, and returns the others. */
  public int[] solveIsolatedBlocks(Curvatures curvatures) {
    int[] linked = new int[template.blocks()];
    int count = 0;
    for (int i = 0; i < linked.length; i++) {
      double constant = curvatures.at(i, 1);
      if (!Double.isFinite(constant)) {
        status = Status.NUMERICAL_ERROR;
      } else if (constant > 0) {
        linked[count++] = i;
      }
    }
    if (count < linked.length) {
      int[] isolated =
          IntStream.range(0, linked.length).filter(i -> curvatures.at(i, 1) == 0).toArray();
      double[] x = start.x();
      double[] descent = new IsolatedBlocks(template, isolated, x).ray();
      if (descent != null) {
        rays.descendsAlong(descent);
      }
      start = Point.of(x, start.y(), start.lossSlopes());
    }
    return Arrays.copyOf(linked, count);
  }

  /** Takes up to {@code count} steps, stopping early at a limit. */
  public void run(Steps steps, Sampler sampler, long count) {
    for (long left = count; left > 0; ) {
      int size = spend(left);
      if (size == 0) {
        return;
      }
      sampler.fill(batch, size);
      steps.run(batch, size);
      left -= size;
    }
  }

  /** Counts and returns how many of these steps to take before asking again: 0 at a limit. */
  public int spend(long steps) {
    int size = isDone() ? 0 : (int) Math.min(Math.min(steps, batch.length), updateLimit - updates);
    updates += size;
    return size;
  }

  /** Counts visits that needed no step, as far as the limit allows. */
  public void count(long visits) {
    updates += Math.min(visits, updateLimit - updates);
  }

  /** Returns whether the solve has a status or has just reached a limit. */
  public boolean isDone() {
    if (status == null) {
      if (Thread.currentThread().isInterrupted()) {
        status = Status.INTERRUPTED;
      } else if (updates >= updateLimit) {
        status = Status.EPOCH_LIMIT;
      } else if (System.nanoTime() - startNanos >= nanoLimit) {
        status = Status.TIME_LIMIT;
      }
    }
    return status != null;
  }

  /** Returns whether a certificate has settled the status. */
  public boolean isCertified() {
    return status == Status.OPTIMAL || ray != null;
  }

  /** Certifies a point and returns its error. Null stands for a point that is not finite. */
  public double certify(@Nullable Point point) {
    if (point == null) {
      status = Status.NUMERICAL_ERROR;
      return Double.POSITIVE_INFINITY;
    }
    long begun = System.nanoTime();
    Certificate certificate = certifier.certify(point);
    RayWatch.Verdict verdict = rays.observe(point, certificate);
    if (verdict != null) {
      status = verdict.status();
      ray = verdict.ray();
      best = verdict.point();
      bestCertificate = certifier.certify(best);
    } else if (bestCertificate == null || certificate.error() <= bestCertificate.error()) {
      best = point;
      bestCertificate = certificate;
      status = certificate.error() <= tolerance() ? Status.OPTIMAL : status;
    }
    tell(point, certificate, begun);
    return certificate.error();
  }

  /** Reports on a point that must not be the answer, and returns whether it meets the tolerance. */
  public boolean preview(Point point) {
    long begun = System.nanoTime();
    Certificate certificate = certifier.certify(point);
    tell(point, certificate, begun);
    return certificate.error() <= tolerance();
  }

  /** Counts an update of every block, and returns true, unless the limits forbid one. */
  public boolean spendEpoch() {
    if (isDone() || updateLimit - updates < template.blocks()) {
      return false;
    }
    updates += template.blocks();
    return true;
  }

  /** Returns the best certified point. A solve that gave up with no status is a numerical error. */
  public Result result() {
    Result.Builder result =
        Result.builder(
            status == null ? Status.NUMERICAL_ERROR : status,
            Objects.requireNonNull(best),
            Objects.requireNonNull(bestCertificate));
    if (ray != null) {
      result.ray(ray);
    }
    return result.epochs(epochs()).elapsed(elapsed()).build();
  }

  /** Returns the point with the best certificate so far. */
  public Point best() {
    return Objects.requireNonNull(best);
  }

  /** Returns the epochs so far. */
  public double epochs() {
    return (double) updates / template.blocks();
  }

  private void tell(Point point, Certificate certificate, long begun) {
    long now = System.nanoTime();
    Progress progress =
        Progress.of(epochs(), Duration.ofNanos(now - startNanos), certificate)
            .withPoint(point)
            .withCertifyingTime(Duration.ofNanos(scoringNanos + now - begun));
    options.listener().ifPresent(listener -> listener.accept(progress));
    scoringNanos += System.nanoTime() - begun;
  }

  private Result solveWithin(Solver solver, Problem auxiliary) {
    Duration left = options.timeLimit().minus(elapsed());
    Result result =
        solver.solve(
            auxiliary,
            SolveOptions.builder()
                .tolerance(tolerance())
                .seed(options.seed())
                .timeLimit(left.isNegative() ? Duration.ZERO : left)
                .maxEpochs((updateLimit - updates) / template.blocks())
                .build());
    updates += (long) (result.epochs() * template.blocks());
    return result;
  }

  private Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - startNanos);
  }

  /** A step may cost more than its column: a whole group of rows, or a user's function. */
  private long hiddenCost() {
    long cost = template.functions().isEmpty() ? 0 : template.variables();
    for (LossRows loss : template.losses()) {
      cost += loss.size() - loss.scalars().length;
    }
    for (CoupledRows term : template.coupled()) {
      cost += term.h().groups().stream().mapToInt(group -> group.in().length).max().orElse(0);
    }
    return cost;
  }
}
