package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.OperatorChecks;
import io.smartcd.core.internal.problem.Underflow;
import java.util.Arrays;
import java.util.function.DoubleSupplier;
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
  // A slope within this share of the costs is their rounding.
  private static final double FLAT = 1e-13;

  private interface Prox {
    void apply(double[] x, double step, double[] out);
  }

  private final CompiledProblem problem;
  private final double[] x;
  private final double[] costs;
  private final double[] shifts;
  private double @Nullable [] ray;

  /** Solves the given blocks in place. One that has no minimum keeps its value. */
  private IsolatedBlocks(CompiledProblem problem, int[] blocks, double[] x) {
    this.problem = problem;
    this.x = x;
    this.costs = problem.smoothGradient(x);
    shifts = problem.g().shifts();
    for (int block : blocks) {
      for (int j = problem.blockStarts()[block]; j < problem.blockStarts()[block + 1]; j++) {
        Group group = problem.g().groupAt(j);
        if (group == null) {
          ScalarFunction g = problem.g().scalars()[j];
          int own = j;
          solve(
              j,
              j + 1,
              (in, step, out) -> out[0] = OperatorChecks.prox(g, in[0], step),
              () -> g.conjugate(-costs[own]));
        } else if (j == group.from()) {
          solve(
              j,
              group.to(),
              group.function()::prox,
              () -> group.function().conjugate(Vectors.scaled(-1, group.load(costs))));
        }
      }
    }
  }

  /** The {@link PresolveStep}. */
  public static Presolved apply(Presolved current) {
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
    IsolatedBlocks solved = new IsolatedBlocks(problem, fixed, current.start().x());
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
        restore.apply(current.start()),
        Arrays.stream(current.blocks()).filter(isolated.negate()).toArray(),
        current.rowWeights(),
        current.curvatures(),
        point -> current.postsolve().apply(restore.apply(point)),
        solved.ray);
  }

  /** Takes the way to g*(−c), which is minus the minimum. */
  private void solve(int from, int to, Prox prox, DoubleSupplier conjugate) {
    double[] cost = Arrays.copyOfRange(costs, from, to);
    double costSize = IntStream.range(from, to).mapToDouble(this::costTerms).max().orElseThrow();
    double[] point = Arrays.copyOfRange(x, from, to);
    double firstSize = Vectors.maxNorm(point) + shifts[from];
    double[] next = new double[point.length];
    boolean settled = false;
    double step =
        costSize > 0
            ? Math.min(1, Math.max(1 / LONGEST_STEP, firstSize / costSize))
            : Math.sqrt(LONGEST_STEP);
    for (; step < LONGEST_STEP && !settled; step *= STEP_GROWTH) {
      double[] in = point.clone();
      Vectors.add(-step, cost, in);
      prox.apply(in, step, next);
      double size = Vectors.maxNorm(point) + shifts[from];
      System.arraycopy(next, 0, in, 0, in.length);
      Vectors.add(-1, point, in);
      // A step that is lost in the rounding of the point proves nothing.
      settled =
          Vectors.maxNorm(in) <= FLAT * (size + step * costSize)
              && (costSize == 0 || (size > 0 ? step * costSize >= size : step >= 1));

      if (!settled) {
        System.arraycopy(next, 0, point, 0, next.length);
      }
    }
    double least = settled ? 0 : conjugate.getAsDouble();
    // Where the conjugate is unknown, the point's distance decides.
    boolean ranAway =
        Double.isNaN(least)
            ? Vectors.maxNorm(point) > Math.sqrt(LONGEST_STEP) * (1 + firstSize) / STEP_GROWTH
            : least == Double.POSITIVE_INFINITY;
    if (!ranAway && Vectors.isFinite(point)) {
      System.arraycopy(point, 0, x, from, point.length);
    } else if (isUnlinked(from, to) && Vectors.isFinite(point)) {
      ray = new double[x.length];
      for (int t = 0; t < point.length; t++) {
        ray[from + t] = point[t] / Vectors.norm(point);
      }
    }
  }

  /** Returns the size of the terms of a variable's cost, which linear losses add to. */
  private double costTerms(int j) {
    double sum = Math.abs(problem.linear()[j]);
    for (LossRows loss : problem.losses()) {
      for (int k = 0; k < loss.columns().entries(j) && loss.vector() == null; k++) {
        sum +=
            Math.abs(
                loss.columns().value(j, k)
                    * loss.scalars()[loss.columns().index(j, k)].derivative(0));
      }
    }
    return Math.max(sum, Math.abs(costs[j]));
  }

  /** B_i is also 0 if the squares of the block's entries underflow, and they may stop its fall. */
  private boolean isUnlinked(int from, int to) {
    return IntStream.range(from, to).noneMatch(j -> Underflow.isLinked(problem, j));
  }
}
