package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linear.BlockPenalty;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Minimises a quadratic model with any separable penalty, by cyclic block coordinate descent with
 * {@link Anderson} extrapolation. Once that has cost as much as a factor of a stored Hessian would,
 * a {@link FaceNewton} step follows each sweep. The free variables are one block and go last, so
 * that their gradient ends at 0.
 */
final class BlockDescent {
  // Blocks at 0 are visited in one sweep of so many, and in the last.
  private static final int FULL_PERIOD = 6;
  private static final int MOST_SWEEPS = 2000;
  // It ends when the sweeps have doubled, and grown by this many, without halving the gap.
  private static final int PATIENCE = 100;
  private static final double DEPENDENT = 1e-8;
  // A factor of k rows takes about as long as k over this many sweeps.
  private static final int ROWS_A_SWEEP = 20;
  private static final double CUT = 0.3;
  private static final int MOST_CUTS = 6;

  private final ModelSet set;
  private final BlockPenalty penalty;
  private final ModelCurvature curvature;
  private final double[] diagonal;
  private final @Nullable GroupStep[] groups;
  private final GroupStep free;
  private final @Nullable FaceNewton newton;
  private final double[] buffer;
  private final double[] move;
  private final double[] trial;
  private final double[] saved;
  private double[] x = {};
  private double[] gradient = {};
  private double sweeps;
  // Of a sweep: the worst violation over its block's weight, and the weighted size of x.
  private double worst;
  private double size;

  BlockDescent(ModelSet set, ModelCurvature curvature) {
    this.set = set;
    this.curvature = curvature;
    penalty = set.penalty;
    diagonal = new double[set.size()];
    Arrays.setAll(diagonal, at -> Math.max(curvature.diagonal(at), Vectors.LEAST_SQUARE));
    free = new GroupStep(curvature.block(0, set.freeCount), true, false);
    newton = curvature instanceof ModelCurvature.Stored ? new FaceNewton(set) : null;
    groups = new GroupStep[set.blocks.length];
    int longest = set.freeCount;
    for (int k = set.freeCount; k < groups.length; k++) {
      int length = set.starts[k + 1] - set.starts[k];
      longest = Math.max(longest, length);
      groups[k] =
          length == 1
              ? null
              : new GroupStep(
                  curvature.block(set.starts[k], set.starts[k + 1]), false, penalty.nonnegative);
    }
    buffer = new double[longest];
    move = new double[set.size()];
    trial = new double[set.size()];
    saved = new double[curvature.image.length];
  }

  /** Returns how many free variables nearly depend on the others. */
  long dependent() {
    return free.countBelow(DEPENDENT);
  }

  /** Returns the sweeps of the last minimisation. */
  double sweeps() {
    return sweeps;
  }

  /**
   * Moves x towards the minimiser of g·(x − centre) + ‖x − centre‖²_H / 2 + P(x), and returns about
   * the duality gap that is left.
   *
   * @param goal a gap that is small enough
   * @param fall the share of the first sweep's gap that is small enough too
   */
  double minimise(
      double[] centre,
      double[] g,
      double[] start,
      double goal,
      double fall,
      BooleanSupplier stopped) {
    x = start;
    gradient = g;
    Arrays.fill(curvature.image, 0);
    Arrays.fill(move, 0);
    System.arraycopy(x, 0, trial, 0, x.length);
    System.arraycopy(centre, 0, x, 0, x.length);
    // An extrapolated centre is the better start, but for its entries that have crossed 0.
    for (int at = 0; at < x.length; at++) {
      change(at, at < set.freeCount || trial[at] * centre[at] > 0 ? centre[at] : 0);
    }
    Anderson anderson = new Anderson(x.length);
    double gap = sweep(true);
    double enough = Math.max(goal, fall * gap);
    boolean full = true;
    int done = 1;
    double least = gap;
    for (int limit = PATIENCE;
        done < Math.min(MOST_SWEEPS, limit + x.length / ROWS_A_SWEEP)
            && !(full && gap <= enough)
            && !Double.isNaN(gap)
            && !stopped.getAsBoolean();
        done++) {
      boolean secondOrder =
          newton != null && done > FULL_PERIOD + x.length / ROWS_A_SWEEP && takeNewtonStep(newton);
      if (anderson.extrapolates(x, trial) && !secondOrder) {
        tryTrial();
      }
      full = secondOrder || gap <= enough || done % FULL_PERIOD == 0;
      double before = gap;
      gap = sweep(full);
      if (gap < least / 2) {
        least = gap;
        limit = 2 * done + PATIENCE;
      }
      if (newton != null && secondOrder && gap > before / 2) {
        newton.forget();
      }
    }
    sweeps = done;
    return gap;
  }

  /**
   * The gap is about the worst relative violation times the penalty, by which the dual point is
   * scaled.
   */
  private double sweep(boolean full) {
    worst = 0;
    size = 0;
    for (int k = set.freeCount; k < groups.length; k++) {
      GroupStep group = groups[k];
      if (group != null) {
        stepOnGroup(k, group, full);
      } else if (full || x[set.starts[k]] != 0) {
        stepOnVariable(set.blocks[k], set.starts[k]);
      }
    }
    for (int at = 0; at < set.freeCount; at++) {
      buffer[at] = partial(at);
    }
    free.solve(buffer);
    for (int at = 0; at < set.freeCount; at++) {
      change(at, x[at] + buffer[at]);
    }
    return worst * size;
  }

  private void stepOnVariable(int block, int at) {
    double step = 1 / diagonal[at];
    double value = penalty.prox(block, x[at] - step * partial(at), step);
    note(block, Math.abs(value - x[at]) * diagonal[at], Math.abs(value));
    change(at, value);
  }

  private void stepOnGroup(int k, GroupStep group, boolean full) {
    int from = set.starts[k];
    int length = set.starts[k + 1] - from;
    int block = set.blocks[k];
    if (!full && penalty.value(block, x, from) == 0) {
      return;
    }
    for (int l = 0; l < length; l++) {
      buffer[l] = partial(from + l);
    }
    group.minimise(buffer, x, from, penalty.l1(block), penalty.ridge(block), penalty.nonnegative);
    double violation = 0;
    double squares = 0;
    for (int l = 0; l < length; l++) {
      double turn = (buffer[l] - x[from + l]) * diagonal[from + l];
      violation += turn * turn;
      squares += buffer[l] * buffer[l];
      change(from + l, buffer[l]);
    }
    note(block, Math.sqrt(violation), Math.sqrt(squares));
  }

  /** A ridge needs no scaling, and so counts by the square of the violation. */
  private void note(int block, double violation, double norm) {
    double weight = penalty.l1(block) + penalty.ridge(block) * norm;
    double relative = violation == 0 ? 0 : violation / Math.max(weight, violation);
    if (penalty.ridge(block) > 0) {
      relative =
          Math.min(
              relative,
              violation * violation / (penalty.ridge(block) * weight * norm + Double.MIN_NORMAL));
    }
    worst = Math.max(worst, relative);
    size += weight * norm;
  }

  /** Backtracks along Newton's direction, and returns whether the model fell. */
  private boolean takeNewtonStep(FaceNewton method) {
    double[] direction = new double[x.length];
    Arrays.setAll(trial, this::partial);
    method.direction(x, trial, direction);
    for (int cuts = 0; cuts < MOST_CUTS; cuts++) {
      System.arraycopy(x, 0, trial, 0, x.length);
      Vectors.add(Math.pow(CUT, cuts), direction, trial);
      if (tryTrial()) {
        return true;
      }
    }
    return false;
  }

  /**
   * Moves to the trial point if the model is lower there. A block that would pass 0 stops at it.
   */
  private boolean tryTrial() {
    double before = value();
    System.arraycopy(curvature.image, 0, saved, 0, saved.length);
    for (int k = 0; k < groups.length; k++) {
      double alignment = 0;
      for (int at = set.starts[k]; at < set.starts[k + 1]; at++) {
        alignment += x[at] * trial[at];
      }
      for (int at = set.starts[k]; at < set.starts[k + 1]; at++) {
        double old = x[at];
        boolean stops = !(alignment > 0) || (penalty.nonnegative && trial[at] < 0);
        change(at, k >= set.freeCount && stops ? 0 : trial[at]);
        trial[at] = old;
      }
    }
    boolean lower = value() < before;
    if (!lower) {
      System.arraycopy(saved, 0, curvature.image, 0, saved.length);
      for (int at = 0; at < x.length; at++) {
        move[at] += trial[at] - x[at];
        x[at] = trial[at];
      }
    }
    return lower;
  }

  private double value() {
    return DenseKernel.BEST.dot(gradient, move) + curvature.energy(move) / 2 + set.penaltyAt(x);
  }

  private double partial(int at) {
    return gradient[at] + curvature.product(at);
  }

  private void change(int at, double value) {
    if (value != x[at]) {
      curvature.add(at, value - x[at]);
      move[at] += value - x[at];
      x[at] = value;
    }
  }
}
