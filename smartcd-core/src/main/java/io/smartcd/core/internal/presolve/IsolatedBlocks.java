package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Fixes the blocks with B_i = 0, which no sampler would draw, and restores them in the postsolve.
 * On such a block f is linear and A is empty, so the proximal point method, with steps of growing
 * length, finds the minimum of c·x + g_i(x) or shows that there is none.
 */
public final class IsolatedBlocks {
  private static final double STEP_GROWTH = 4;
  private static final double LONGEST_STEP = 1e100;

  private final CompiledProblem problem;
  private final double[] x;
  private final double[] costs;
  private double @Nullable [] ray;

  /** Solves the given blocks in place. One that has no minimum keeps its value. */
  private IsolatedBlocks(CompiledProblem problem, int[] blocks, double[] x) {
    this.problem = problem;
    this.x = x;
    this.costs = problem.functions().isEmpty() ? problem.linear() : problem.smoothGradient(x);
    for (int block : blocks) {
      for (int j = problem.blockStarts()[block]; j < problem.blockStarts()[block + 1]; j++) {
        Group group = problem.g().groupAt(j);
        if (group == null) {
          solveScalar(j);
        } else if (j == group.from()) {
          solveGroup(group);
        }
      }
    }
  }

  /** The {@link PresolveStep}. */
  public static Presolved apply(Presolved current, Point start) {
    CompiledProblem problem = current.problem();
    Curvatures curvatures = Curvatures.ofVariables(problem, current.rowWeights());
    int[] starts = problem.blockStarts();
    IntPredicate isolated =
        i -> {
          int j = starts[i];
          while (j < starts[i + 1] && curvatures.at(j, 1) == 0) {
            j++;
          }
          return j == starts[i + 1];
        };
    int[] fixed = Arrays.stream(current.blocks()).filter(isolated).toArray();
    if (fixed.length == 0) {
      return current;
    }
    IsolatedBlocks solved = new IsolatedBlocks(problem, fixed, start.x());
    UnaryOperator<Point> restore =
        point -> {
          double[] x = point.x();
          for (int i : fixed) {
            System.arraycopy(solved.x, starts[i], x, starts[i], starts[i + 1] - starts[i]);
          }
          return Point.of(x, point.y(), point.lossSlopes());
        };
    return new Presolved(
        problem,
        Arrays.stream(current.blocks()).filter(isolated.negate()).toArray(),
        current.rowWeights(),
        point -> restore.apply(current.forward().apply(point)),
        point -> current.postsolve().apply(restore.apply(point)),
        solved.ray);
  }

  private void solveScalar(int j) {
    ScalarFunction g = problem.g().scalars()[j];
    double point = x[j];
    for (double step = 1; step < LONGEST_STEP; step *= STEP_GROWTH) {
      double next = OperatorChecks.prox(g, point - step * costs[j], step);
      // A step that is lost in the rounding of the point proves nothing.
      if (next == point && (costs[j] == 0 || point - step * costs[j] != point)) {
        break;
      }
      point = next;
    }
    if (!hasRunAway(Math.abs(point), Math.abs(x[j]), g.conjugate(-costs[j]))) {
      x[j] = point;
    } else if (isUnlinked(j, j + 1)) {
      ray = new double[x.length];
      ray[j] = Math.signum(point - x[j]);
    }
  }

  private void solveGroup(Group group) {
    double[] cost = Arrays.copyOfRange(costs, group.from(), group.to());
    double[] point = group.load(x).clone();
    double startNorm = Vectors.norm(point);
    for (double step = 1; step < LONGEST_STEP; step *= STEP_GROWTH) {
      for (int t = 0; t < point.length; t++) {
        group.in()[t] = point[t] - step * cost[t];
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
    double conjugate = group.function().conjugate(Vectors.scaled(-1, cost));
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
    return IntStream.range(from, to).noneMatch(j -> Underflow.isLinked(problem, j));
  }

  /** The minimum is −g*(−c). Where that is unknown, the point's distance decides. */
  private static boolean hasRunAway(double distance, double startDistance, double conjugate) {
    return Double.isNaN(conjugate)
        ? distance > Math.sqrt(LONGEST_STEP) * (1 + startDistance) / STEP_GROWTH
        : conjugate == Double.POSITIVE_INFINITY;
  }
}
