package io.smartcd.core.internal.engine.newton;

import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.Optional;

/**
 * The inexact proximal Newton method, for any f + g + h(Ax) with a loss that has no Lipschitz
 * gradient or that takes its rows in blocks.
 *
 * <p>A step replaces each such loss by φ(r) + ∇φ(r)·d + d'∇²φ(r) d / 2, with d = Mx − r, and has
 * the default solver minimise that with g and h. The answer is offered with the dual point ∇φ + ∇²φ
 * d, and a line search moves r towards its Mx. The first r need not be Mx for any x, so neither an
 * overflow nor a violated constraint at the start matters.
 *
 * @param rough the solver of the early subproblems
 * @param exact the solver of the last ones, which also polishes its answers
 */
public record ProximalNewton(Solver rough, Solver exact) implements Engine {
  public static final String NAME = "proximal-newton";

  // These are not tuned.
  // A start with this error or more is cold.
  private static final double COLD = 0.5;
  // A subproblem's tolerance is this share of the error, within these limits, and shrinks with each
  // idle step.
  private static final double FORCING = 1e-2;
  private static final double FORCING_OF_MAJORISER = 0.1;
  private static final double LOOSEST = 1e-3;
  private static final double TIGHTEST = 1e-14;
  private static final double TIGHTENING = 0.3;
  // A step is idle unless the error or the objective halves. So many in a row start a search for a
  // ray, or end the
  // turn.
  private static final int IDLE_BEFORE_SEARCH = 10;
  private static final int PATIENCE = 40;
  private static final int PATIENCE_IF_NEAR = 3;
  // A Newton step divides a pure exponential by e, so this many at once take it to 0. That is tried
  // after every so many.
  private static final double LEAP = 1024;
  private static final int LEAP_PERIOD = 40;

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    return structure.needsHessian()
        ? Optional.empty()
        : Optional.of("every loss has a Lipschitz gradient, and none has blocks of rows");
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    return new Steps(this, monitor, start.point());
  }

  private static final class Steps implements Run {
    private final ProximalNewton engine;
    private final Monitor monitor;
    private final boolean polishing;
    private final NewtonModel model;
    private Point point;
    private double error;
    private double smallest = Double.POSITIVE_INFINITY;
    private int steps;
    private int idle;
    private int failures;

    Steps(ProximalNewton engine, Monitor monitor, Point start) {
      this.engine = engine;
      this.monitor = monitor;
      point = start;
      error = monitor.certify(start);
      polishing = error <= monitor.tolerance();
      model = new NewtonModel(monitor.problem(), start.x(), error >= COLD);
    }

    @Override
    public Outcome advance(Turn turn) {
      double begun = monitor.epochs();
      boolean going = true;
      while (going && !isStalled() && model.isFinite() && monitor.spendEpoch()) {
        going = step();
      }
      if (!monitor.isDone() && !polishing) {
        monitor.searchForRay();
      }
      return monitor.outcome(
          Outcome.Stop.STALLED,
          "its steps no longer reduce the error",
          new Start(monitor.best()),
          monitor.epochs() - begun);
    }

    /** Takes a step, and returns whether another could help. */
    private boolean step() {
      Result result = solveSubproblem();
      if (result.status() == Status.INFEASIBLE || result.status() == Status.UNBOUNDED) {
        if (result.status() == Status.INFEASIBLE) {
          monitor.offerConflict(
              result.ray().orElseThrow(), Point.of(result.x(), result.point().y()));
        }
        return false;
      }
      int advances = monitor.advances();
      double[] before = point.x();
      point = model.withDuals(result.point());
      error = monitor.certify(point);
      if (++steps % LEAP_PERIOD == 0 && monitor.bestError() >= COLD) {
        leap(before);
      }
      if (monitor.isDone()) {
        return false;
      }
      double length = model.moveTowards(point.x());
      // On the way to an infimum of 0 the relative error stays as it is.
      double size = Math.abs(result.objective());
      boolean halved = size < smallest / 2;
      smallest = halved ? size : smallest;
      idle = halved || monitor.advances() > advances ? 0 : idle + 1;
      failures = idle > 0 && result.status() != Status.OPTIMAL ? failures + 1 : 0;
      if (idle == IDLE_BEFORE_SEARCH && monitor.bestError() > LOOSEST) {
        monitor.searchForRay();
      }
      return length > 0;
    }

    private Result solveSubproblem() {
      double forcing =
          model.isMajoriser() ? FORCING_OF_MAJORISER : FORCING * Math.pow(TIGHTENING, idle);
      double wanted =
          Math.max(Math.min(error, monitor.bestError()), polishing ? 0 : monitor.tolerance());
      double tolerance = Math.max(TIGHTEST, Math.min(LOOSEST, forcing * wanted));
      return monitor.solveAuxiliary(
          tolerance < monitor.tolerance() && !model.isMajoriser() ? engine.exact() : engine.rough(),
          model.pose(monitor::isOutOfTime),
          SolveOptions.builder()
              .tolerance(tolerance)
              .threads(monitor.options().threads())
              .warmStart(Point.of(point.x(), point.y())),
          polishing);
    }

    /** Offers a point far along the last step, for an infimum of 0 that is not attained. */
    private void leap(double[] before) {
      double[] far = point.x();
      Arrays.setAll(far, j -> far[j] + LEAP * (far[j] - before[j]));
      if (Vectors.isFinite(far)) {
        monitor.problem().g().project(far);
        monitor.certify(Point.of(far));
      }
    }

    private boolean isStalled() {
      if (failures >= PATIENCE_IF_NEAR
          || (idle >= PATIENCE_IF_NEAR
              && (polishing || (!model.isMajoriser() && monitor.isAtRounding())))) {
        return true;
      }
      // A linear rate may be slow, so it may take as many steps again.
      return idle >= PATIENCE && (!model.isMajoriser() || 2 * idle >= steps + PATIENCE);
    }
  }
}
