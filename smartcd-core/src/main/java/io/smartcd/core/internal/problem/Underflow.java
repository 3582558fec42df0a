package io.smartcd.core.internal.problem;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;

/** Tells data that is 0 from data so small that its squares are. */
public final class Underflow {
  private Underflow() {}

  /** Returns whether a column is all 0. */
  public static boolean isEmpty(Lines columns, int j) {
    for (int k = 0; k < columns.entries(j); k++) {
      if (columns.value(j, k) != 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether a variable has an entry in some matrix, in a row that is not linear. */
  public static boolean isLinked(CompiledProblem problem, int j) {
    return isInALoss(problem, j)
        || isCoupled(problem, j)
        || problem.quadratics().stream().anyMatch(q -> q.get(j, j) != 0);
  }

  /** Returns whether a variable has an entry in a row of M that is not linear. */
  public static boolean isInALoss(CompiledProblem problem, int j) {
    return problem.losses().stream().anyMatch(loss -> loss.curves(j));
  }

  /** Returns whether a variable has an entry in A. */
  public static boolean isCoupled(CompiledProblem problem, int j) {
    for (CoupledRows term : problem.coupled()) {
      if (!isEmpty(term.columns(), j)) {
        return true;
      }
    }
    return false;
  }

  /** Returns whether some curved loss has a slope at 0, and yet next to no value there. */
  public static boolean hidesALoss(CompiledProblem problem) {
    for (LossRows rows : problem.losses()) {
      for (ScalarLoss loss : rows.scalars()) {
        double slope = loss.derivative(0);
        if (slope != 0 && slope * (slope / loss.curvature()) < Vectors.LEAST_SQUARE) {
          return true;
        }
      }
    }
    return false;
  }
}
