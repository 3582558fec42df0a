package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method for a quadratic f with piecewise quadratic g and h: linear
 * and quadratic programmes, trend filtering, the lasso. It takes a few dozen factorisations
 * whatever the conditioning. {@link Mehrotra} has the iteration, which makes its own start.
 */
public final class InteriorPoint implements Engine {
  public static final String NAME = "interior-point";

  // Points are certified from this many tolerances on, and this often for a ray. Not tuned.
  private static final double NEARLY = 5;
  private static final int RAY_PERIOD = 10;
  // A subproblem that needs more steps than this is usually infeasible.
  private static final int MOST_SUBPROBLEM_STEPS = 50;

  private final KktFactor kkt;
  private final boolean rebalance;

  /** Takes whether a linear problem may choose its own units in place of the start's beta. */
  public InteriorPoint(KktFactor kkt, boolean rebalance) {
    this.kkt = kkt;
    this.rebalance = rebalance;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    if (!structure.isEntrywise()) {
      return Optional.of("it needs blocks of one variable, and scalar functions in g and h");
    }
    return kkt.declines()
        .or(
            () -> {
              Segments segments = Segments.of(structure.problem());
              if (segments == null) {
                return Optional.of("a loss is not quadratic, or g or h is not piecewise quadratic");
              }
              return segments.pairs == 0
                  ? Optional.of("there is no bound or kink for a barrier")
                  : Optional.empty();
            });
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    Mehrotra steps = begin(monitor.problem(), monitor.presolved().rowWeights(), start.beta());
    double stepWork =
        kkt.stepCost()
            / (KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost());
    return turn -> {
      double work = 0;
      boolean more = true;
      while (more && work < turn.work() && monitor.spendEpoch()) {
        work += stepWork;
        more = steps.step();
        if (!more
            || steps.count() % RAY_PERIOD == 0
            || steps.isStalling()
            || steps.relativeGap(0) <= NEARLY * monitor.tolerance()) {
          Optional.ofNullable(steps.point()).ifPresent(monitor::certify);
        }
      }
      Point last = monitor.isCertified() ? null : steps.point();
      Start next = last == null ? start : new Start(last, start.beta());
      return more
          ? monitor.outcome(Outcome.Stop.PAUSED, "its turn is over", next, work)
          : monitor.outcome(Outcome.Stop.STALLED, "its steps no longer make progress", next, work);
    };
  }

  /**
   * Solves a small problem that another engine has cut out, within that solve's limits. Returns an
   * uncertified point of about this relative gap, or null.
   *
   * @param floor the least objective that the gap is relative to
   */
  public static @Nullable Point solveSubproblem(
      Problem subproblem, double beta, double gap, double floor, Monitor monitor) {
    CompiledProblem problem = new CompiledProblem(subproblem);
    KktFactor kkt = new KktFactor(problem);
    if (!kkt.order(KktFactor.MOST_OPERATIONS)) {
      return null;
    }
    Mehrotra steps =
        new InteriorPoint(kkt, false)
            .begin(problem, Vectors.filled(problem.coupledRows(), 1), beta);
    boolean more = true;
    while (more && steps.count() < MOST_SUBPROBLEM_STEPS && monitor.spend(problem.blocks()) > 0) {
      more = steps.step();
      if (steps.relativeGap(floor) <= gap && steps.infeasibleShare() <= gap) {
        return steps.point();
      }
    }
    return null;
  }

  private Mehrotra begin(CompiledProblem problem, double[] rowWeights, double beta) {
    return new Mehrotra(
        problem,
        kkt,
        Objects.requireNonNull(Segments.of(problem)),
        kkt.matrix().scales(rowWeights, beta),
        rebalance);
  }
}
