package io.smartcd.core.internal.newton;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.core.internal.factor.SparseLdl;
import io.smartcd.core.internal.factor.Supernodes;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import io.smartcd.core.internal.run.Monitor;
import org.jspecify.annotations.Nullable;

/** The interior-point method alone, for a small problem that another method has cut out. */
public final class Barrier {
  private static final double MOST_OPERATIONS = 1e9;
  private static final long MOST_ENTRIES = 4_000_000;
  private static final int MOST_STEPS = 50;

  private Barrier() {}

  /**
   * Returns an uncertified point of about this relative gap, or null if it finds none within the
   * monitor's limits.
   *
   * @param beta a smoothing of h that balances the primal and the dual
   * @param floor the least objective that the gap is relative to
   */
  public static @Nullable Point solve(
      Problem problem, double beta, double gap, double floor, Monitor monitor) {
    Template template = new Template(problem);
    NewtonSystem system = new NewtonSystem(template);
    Segments segments = Segments.of(template);
    Supernodes layout = system.layOut(MOST_OPERATIONS, MOST_ENTRIES);
    if (segments == null || layout == null || layout.cost() > MOST_OPERATIONS) {
      return null;
    }
    double[] scales = system.scales(Vectors.filled(template.coupledRows(), 1), beta);
    BarrierSteps steps =
        new BarrierSteps(template, system, new SparseLdl(layout), segments, scales, false);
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
