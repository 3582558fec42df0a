package io.smartcd.core.internal.presolve;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A problem as the engines see it, with the maps between its points and those of the original.
 *
 * @param blocks the blocks that are left to solve
 * @param rowWeights the scaling D of the rows of A, each of which is smoothed by beta / D_i
 * @param descent a direction of the original along which the objective was found to fall for ever
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Presolved(
    CompiledProblem problem,
    int[] blocks,
    double[] rowWeights,
    UnaryOperator<Point> forward,
    UnaryOperator<Point> postsolve,
    double @Nullable [] descent) {
  /** Returns a problem before any step. */
  public static Presolved unchanged(CompiledProblem problem) {
    return new Presolved(
        problem,
        Vectors.counting(problem.blocks()),
        Vectors.filled(problem.coupledRows(), 1),
        point -> point,
        point -> point,
        null);
  }

  /** Returns the cost of a coordinate step on every block that is left, in nonzeros. */
  public long epochCost() {
    int[] costs = problem.structure().blockCosts();
    return Arrays.stream(blocks).mapToLong(block -> costs[block]).sum();
  }
}
