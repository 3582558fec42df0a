package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.core.internal.presolve.Presolved;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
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
    double stepWork =
        kkt.stepCost()
            / (KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost());
    return new InteriorPointRun(monitor, begin(monitor.presolved(), 1), start, stepWork);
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
