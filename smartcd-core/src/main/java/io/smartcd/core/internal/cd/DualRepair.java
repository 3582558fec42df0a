package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import java.util.Arrays;

/**
 * Reduces the dual infeasibility of a point that is about to be certified.
 *
 * <p>Where g is a norm, a duality gap scales the whole dual point until −∇f − A'y is in the domain
 * of g*, so one entry can cost more than all the point's true error. With ∇f fixed, accelerated
 * projected gradient steps on y minimise the squared distance from that domain. They touch A alone,
 * which in total variation is far cheaper than f.
 */
public final class DualRepair {
  // It may cost this share of the work since the last certificate, and needs this many steps to
  // help.
  private static final double SHARE = 0.1;
  private static final int LEAST_STEPS = 10;
  // What a step costs for each variable and row, besides two passes over A, in nonzeros.
  private static final double ENTRY_COST = 10;
  // With a step this short, the prox of h* is the projection on its domain.
  private static final double PROJECTION = 1e-30;

  private final Team team;
  private final CompiledSum h;
  private final Lines columns;
  private final Lines rows;
  private final Limits subgradients;
  private final Limits multipliers;
  private final double[] steps;
  // −∇f, and how far each entry of −∇f − A'y is outside the domain of g*.
  private final double[] fixed;
  private final double[] excess;

  /** The domain of the conjugate at each entry of a sum; an entry of a group has none. */
  private static final class Limits {
    private final double[] least;
    private final double[] most;

    Limits(CompiledSum pieces) {
      least = Vectors.filled(pieces.scalars().length, Double.NEGATIVE_INFINITY);
      most = Vectors.filled(least.length, Double.POSITIVE_INFINITY);
      pieces.loops().clamp(least);
      pieces.loops().clamp(most);
    }

    double clamp(int i, double value) {
      return Math.max(least[i], Math.min(most[i], value));
    }
  }

  public DualRepair(CompiledProblem problem) {
    team = problem.passes().team();
    h = problem.coupled().get(0).h();
    columns = problem.coupled().get(0).columns();
    rows = columns.transposed();
    subgradients = new Limits(problem.g());
    multipliers = new Limits(h);
    fixed = new double[columns.count()];
    excess = new double[columns.count()];
    steps = DualSteps.of(problem.coupled(), Vectors.filled(columns.count(), 1)).get(0);
  }

  /** Returns whether g and the one h are both Lipschitz, and f costs more than A. */
  public static boolean suits(CompiledProblem problem) {
    return problem.coupled().size() == 1
        && problem.coupled().get(0).h().isLipschitz()
        && problem.g().groups().isEmpty()
        && problem.g().isLipschitz()
        && !problem.g().isZero()
        && problem.matrices().stream().mapToLong(Lines::entries).sum()
            > 2 * problem.coupled().get(0).columns().entries();
  }

  /**
   * Returns the point with better multipliers, given ∇f + A'y there and the recent nonzeros of
   * work.
   */
  public Point repair(Point point, double[] gradient, double recentWork) {
    double stepCost = 2.0 * (double) rows.entries() + ENTRY_COST * (rows.count() + rows.length());
    long count = (long) (SHARE * recentWork / stepCost);
    if (count < LEAST_STEPS) {
      return point;
    }
    double[] y = point.y();
    double[] ahead = point.y();
    double[] next = new double[y.length];
    Arrays.setAll(fixed, j -> columns.dot(j, y) - gradient[j]);
    double before = worstExcess(y);
    for (long k = 0; k < count && before > 0; k++) {
      double momentum = k / (k + 3.0);
      team.split(
          y.length,
          stepCost,
          (from, to) -> {
            for (int i = from; i < to; i++) {
              next[i] = multipliers.clamp(i, ahead[i] + steps[i] * rows.dot(i, excess));
            }
            if (h.groups().isEmpty()) {
              extrapolate(y, next, momentum, ahead, from, to);
            }
          });
      if (!h.groups().isEmpty()) {
        h.conjugateProx(next, PROJECTION, steps);
        extrapolate(y, next, momentum, ahead, 0, y.length);
      }
      team.split(excess.length, stepCost, (from, to) -> measure(ahead, from, to));
    }
    return worstExcess(y) < before ? Point.of(point.x(), y, point.lossSlopes()) : point;
  }

  private static void extrapolate(
      double[] y, double[] next, double momentum, double[] ahead, int from, int to) {
    for (int i = from; i < to; i++) {
      ahead[i] = next[i] + momentum * (next[i] - y[i]);
      y[i] = next[i];
    }
  }

  private void measure(double[] y, int from, int to) {
    for (int j = from; j < to; j++) {
      double subgradient = fixed[j] - columns.dot(j, y);
      excess[j] = subgradient - subgradients.clamp(j, subgradient);
    }
  }

  /** Measures every excess, and returns the largest that A can mend. */
  private double worstExcess(double[] y) {
    measure(y, 0, excess.length);
    double worst = 0;
    for (int j = 0; j < excess.length; j++) {
      worst = columns.entries(j) == 0 ? worst : Math.max(worst, Math.abs(excess[j]));
    }
    return worst;
  }
}
