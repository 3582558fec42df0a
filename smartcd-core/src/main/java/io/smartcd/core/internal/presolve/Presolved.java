package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the engines see it, with the map from its points to those of the original.
 *
 * @param blocks the blocks that are left to solve
 * @param rowWeights the scaling D of the rows of A, each of which is smoothed by beta / D_i
 * @param curvatures a curvature that suits each variable apart from its columns, or 0
 * @param descent a direction along which the objective was found to fall for ever
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Presolved(
    CompiledProblem problem,
    Point start,
    int[] blocks,
    double[] rowWeights,
    double[] curvatures,
    UnaryOperator<Point> postsolve,
    double @Nullable [] descent) {
  /** Returns a problem before any step. */
  public static Presolved unchanged(CompiledProblem problem, Point start) {
    return new Presolved(
        problem,
        start,
        Vectors.counting(problem.blocks()),
        Vectors.filled(problem.coupledRows(), 1),
        new double[problem.variables()],
        point -> point,
        null);
  }

  /** Returns the cost of a coordinate step on every block that is left, in nonzeros. */
  public long epochCost() {
    int[] costs = problem.structure().blockCosts();
    return Math.max(1, Arrays.stream(blocks).mapToLong(block -> costs[block]).sum());
  }

  Presolved scaled(double[] rows, double[] variables) {
    return new Presolved(problem, start, blocks, rows, variables, postsolve, descent);
  }

  /**
   * Returns another form with the same blocks and rows, given the way back from its points to
   * these.
   */
  Presolved changedTo(CompiledProblem changed, Point newStart, UnaryOperator<Point> back) {
    return new Presolved(
        changed,
        newStart,
        blocks,
        rowWeights,
        curvatures,
        point -> postsolve.apply(back.apply(point)),
        descent);
  }

  /** Returns this form with another way back to the original. */
  Presolved restoredBy(UnaryOperator<Point> back) {
    return new Presolved(problem, start, blocks, rowWeights, curvatures, back, descent);
  }
}
