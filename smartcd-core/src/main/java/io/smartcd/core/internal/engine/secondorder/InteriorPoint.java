package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.SparseLdl;
import io.smartcd.core.internal.linalg.Supernodes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.run.Monitor;
import org.jspecify.annotations.Nullable;

/** The interior-point method alone, for a small problem that another method has cut out. */
public final class InteriorPoint {
  private static final double MOST_OPERATIONS = 1e9;
  private static final long MOST_ENTRIES = 4_000_000;
  private static final int MOST_STEPS = 50;

  private InteriorPoint() {}

  /**
   * Returns an uncertified point of about this relative gap, or null if it finds none within the
   * monitor's limits.
   *
   * @param beta a smoothing of h that balances the primal and the dual
   * @param floor the least objective that the gap is relative to
   */
  public static @Nullable Point solve(
      Problem problem, double beta, double gap, double floor, Monitor monitor) {
    CompiledProblem template = new CompiledProblem(problem);
    KktMatrix system = new KktMatrix(template);
    Segments segments = Segments.of(template);
    Supernodes layout = system.layOut(MOST_OPERATIONS, MOST_ENTRIES);
    if (segments == null || layout == null || layout.cost() > MOST_OPERATIONS) {
      return null;
    }
    double[] scales = system.scales(Vectors.filled(template.coupledRows(), 1), beta);
    Mehrotra steps = new Mehrotra(template, system, new SparseLdl(layout), segments, scales, false);
    for (int k = 0; k < MOST_STEPS && monitor.spend(template.blocks()) > 0; k++) {
      boolean more = steps.step();
      if (steps.relativeGap(floor) <= gap && steps.infeasibleShare() <= gap) {
        return steps.point();
      }
      if (!more) {
        break;
      }
    }
    return null;
  }
}
