package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.core.internal.presolve.Presolved;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A primal-dual interior-point method for a quadratic f with piecewise quadratic or smooth scalar
 * functions and second-order cones in g and h: linear, quadratic and conic programmes, trend
 * filtering, entropy. It takes a few dozen factorisations whatever the conditioning. {@link
 * Mehrotra} has the iteration, which makes its own start.
 */
public final class InteriorPoint implements Engine {
  public static final String NAME = "interior-point";

  // These are not tuned. The end is near from this gap or this fall of the complementarity on.
  private static final double NEARLY = 1e-4;
  private static final double FAR_FALLEN = 1e-10;
  // A certificate costs several steps. So none is made while each step cuts the gap to this share,
  // until the gap is rounding.
  private static final double FAST = 0.2;
  private static final double ROUNDING = 1e-14;
  private static final int SLOW_PERIOD = 4;
  // Until the constraints are met, points are certified this often for a ray.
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

  /**
   * Returns whether f is quadratic. That is all that can be told of a problem before it is lifted.
   */
  public static boolean mayTake(CompiledProblem problem) {
    return problem.functions().isEmpty()
        && problem.losses().stream().allMatch(LossRows::isQuadratic);
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    CompiledProblem problem = structure.problem();
    if (!mayTake(problem)) {
      return Optional.of("a term of f is not quadratic");
    }
    if (!Cones.areAllBlocks(problem)) {
      return Optional.of("a vector function of g or h has no lifting");
    }
    return kkt.declines()
        .or(
            () -> {
              Segments segments = Segments.of(problem);
              if (segments == null) {
                return Optional.of("g or h is not piecewise quadratic, and gives no derivatives");
              }
              return segments.pairs + segments.cones.count() == 0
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
      private double lastGap = Double.POSITIVE_INFINITY;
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
          boolean slowed =
              gap <= ROUNDING
                  || (gap > FAST * lastGap
                      && (gap <= FAR_FALLEN || steps.count() % SLOW_PERIOD == 0));
          boolean met = gap <= monitor.tolerance() && bestError > monitor.tolerance();
          boolean forRay = steps.count() % RAY_PERIOD == 0 && steps.infeasibleShare() > NEARLY;
          lastGap = gap;
          if (!more
              || (near && slowed)
              || met
              || forRay
              || steps.isStalling()
              || monitor.isDone()) {
            double error =
                Optional.ofNullable(steps.point()).map(monitor::certify).orElse(bestError);
            boolean early = gap > FAR_FALLEN && !(near && steps.isStalling());
            idle = error < bestError / 2 || early ? 0 : idle + 1;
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
    KktFactor kkt = new KktFactor(problem, true, monitor::isOutOfTime);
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
