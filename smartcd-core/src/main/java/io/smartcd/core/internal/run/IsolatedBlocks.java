package io.smartcd.core.internal.run;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves the blocks with B_i = 0, which no sampler would draw. On such a block f is linear and A is
 * empty, so proximal steps of growing length find the minimum of slope·x + g_i(x) or show that
 * there is none.
 */
final class IsolatedBlocks {
  private static final double STEP_GROWTH = 4;
  private static final double LONGEST_STEP = 1e100;

  private final CompiledProblem template;
  private final double[] x;
  private final double[] slopes;
  private double @Nullable [] ray;

  /** Solves the given blocks in place. One that has no minimum keeps its value. */
  IsolatedBlocks(CompiledProblem template, int[] blocks, double[] x) {
    this.template = template;
    this.x = x;
    this.slopes = template.functions().isEmpty() ? template.linear() : template.smoothGradient(x);
    for (int block : blocks) {
      for (int j = template.blockStarts()[block]; j < template.blockStarts()[block + 1]; j++) {
        Group group = template.g().groupAt(j);
        if (group == null) {
          solveScalar(j);
        } else if (j == group.from()) {
          solveGroup(group);
        }
      }
    }
  }

  /** Returns the direction in which some block has no minimum, if one has none. */
  double @Nullable [] ray() {
    return ray;
  }

  private void solveScalar(int j) {
    ScalarFunction g = template.g().scalars()[j];
    double point = x[j];
    for (double step = 1; step < LONGEST_STEP; step *= STEP_GROWTH) {
      double next = OperatorChecks.prox(g, point - step * slopes[j], step);
      // A step that is lost in the rounding of the point proves nothing.
      if (next == point && (slopes[j] == 0 || point - step * slopes[j] != point)) {
        break;
      }
      point = next;
    }
    if (!hasRunAway(Math.abs(point), Math.abs(x[j]), g.conjugate(-slopes[j]))) {
      x[j] = point;
    } else if (isUnlinked(j, j + 1)) {
      ray = new double[x.length];
      ray[j] = Math.signum(point - x[j]);
    }
  }

  private void solveGroup(Group group) {
    double[] slope = Arrays.copyOfRange(slopes, group.from(), group.to());
    double[] point = group.load(x).clone();
    double startNorm = Vectors.norm(point);
    for (double step = 1; step < LONGEST_STEP; step *= STEP_GROWTH) {
      for (int t = 0; t < point.length; t++) {
        group.in()[t] = point[t] - step * slope[t];
      }
      group.function().prox(group.in(), step, group.out());
      OperatorChecks.checkProx(group, step);
      double move = 0;
      for (int t = 0; t < point.length; t++) {
        move = Math.max(move, Math.abs(group.out()[t] - point[t]));
        point[t] = group.out()[t];
      }
      if (move <= Math.ulp(Vectors.norm(point))) {
        break;
      }
    }
    double conjugate = group.function().conjugate(Vectors.scaled(-1, slope));
    if (!hasRunAway(Vectors.norm(point), startNorm, conjugate)) {
      group.store(x);
    } else if (isUnlinked(group.from(), group.to())) {
      ray = new double[x.length];
      System.arraycopy(
          Vectors.scaled(1 / Vectors.norm(point), point), 0, ray, group.from(), point.length);
    }
  }

  /** B_i is also 0 if the squares of the block's entries underflow, and they may stop its fall. */
  private boolean isUnlinked(int from, int to) {
    return IntStream.range(from, to).noneMatch(j -> Underflow.isLinked(template, j));
  }

  /** The minimum is −g*(−slope). Where that is unknown, the point's distance decides. */
  private static boolean hasRunAway(double distance, double startDistance, double conjugate) {
    return Double.isNaN(conjugate)
        ? distance > Math.sqrt(LONGEST_STEP) * (1 + startDistance) / STEP_GROWTH
        : conjugate == Double.POSITIVE_INFINITY;
  }
}
