package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.core.internal.presolve.Presolved;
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

  // These are not tuned. Points are certified from this gap or this fall of the complementarity on,
  // and this often for a ray.
  private static final double NEARLY = 1e-4;
  private static final double FAR_FALLEN = 1e-10;
  private static final int RAY_PERIOD = 10;
  // Near the end it stops after this many certificates that have not halved the error.
  private static final int PATIENCE = 5;
  private static final int PATIENCE_IF_EXACT = 1;
  // A subproblem that needs more steps than this is usually infeasible.
  private static final int MOST_SUBPROBLEM_STEPS = 50;

  private final KktFactor kkt;
  private final boolean rebalance;

  /** Takes whether a linear problem may choose its own units in place of those that it is given. */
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
    CompiledProblem problem = structure.problem();
    if (!problem.functions().isEmpty()
        || problem.losses().stream().anyMatch(loss -> loss.vector() != null)) {
      return Optional.of("a term of f gives no second derivatives");
    }
    return kkt.declines()
        .or(
            () -> {
              Segments segments = Segments.of(problem);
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
    Mehrotra steps = begin(monitor.presolved(), 1);
    double stepWork =
        kkt.stepCost()
            / (KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost());
    return new Run() {
      private double bestError = Double.POSITIVE_INFINITY;
      private int idle;

      @Override
      public Outcome advance(Turn turn) {
        double work = 0;
        boolean more = true;
        while (more && work < turn.work() && monitor.spendEpoch()) {
          work += stepWork;
          more = steps.step();
          double gap = steps.relativeGap(0);
          boolean near = gap <= Math.max(NEARLY, monitor.tolerance()) || steps.fall() <= FAR_FALLEN;
          if (!more || near || steps.count() % RAY_PERIOD == 0 || steps.isStalling()) {
            double error =
                Optional.ofNullable(steps.point()).map(monitor::certify).orElse(bestError);
            idle = error < bestError / 2 || gap > FAR_FALLEN ? 0 : idle + 1;
            bestError = Math.min(bestError, error);
            more &= idle < (monitor.isExact() ? PATIENCE_IF_EXACT : PATIENCE);
          }
        }
        Point last = monitor.isCertified() ? null : steps.point();
        Start next = last == null ? start : new Start(last);
        return more
            ? monitor.outcome(Outcome.Stop.PAUSED, "its turn is over", next, work)
            : monitor.outcome(
                Outcome.Stop.STALLED, "its steps no longer make progress", next, work);
      }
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
            .begin(Presolved.unchanged(problem, Point.of(new double[problem.variables()])), beta);
    boolean more = true;
    while (more && steps.count() < MOST_SUBPROBLEM_STEPS && monitor.spend(problem.blocks()) > 0) {
      more = steps.step();
      if (steps.relativeGap(floor) <= gap && steps.infeasibleShare() <= gap) {
        return steps.point();
      }
    }
    return null;
  }

  private Mehrotra begin(Presolved presolved, double beta) {
    CompiledProblem problem = presolved.problem();
    return new Mehrotra(
        problem,
        kkt,
        Objects.requireNonNull(Segments.of(problem)),
        kkt.matrix().scales(presolved, beta),
        rebalance);
  }
}
