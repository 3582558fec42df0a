package io.smartcd.core.internal.certificate;

import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import java.util.Arrays;

/**
 * The worst entry of a residual, relative to that entry's own terms. A norm relative to all the
 * data lets one large cost or right-hand side hide every other column or row; this does not.
 */
final class ComponentwiseResidual {
  // One entry may be a hundred times further off than the whole.
  private static final double WEIGHT = 1e-2;

  private final CompiledProblem problem;
  // The size of each variable's terms in the gradient of f at the origin.
  private final double[] gradientTerms;

  ComponentwiseResidual(CompiledProblem problem, Evaluation atOrigin) {
    this.problem = problem;
    gradientTerms = atOrigin.termSizes();
  }

  double primal(Evaluation at, double[] x) {
    double worst = 0;
    for (CoupledRows term : problem.coupled()) {
      double[] squares = new double[term.size()];
      for (int j = 0; j < x.length; j++) {
        if (x[j] != 0) {
          term.columns().addSquaresTo(j, x[j] * x[j], squares);
        }
      }
      for (int i = 0; i < squares.length; i++) {
        double side = at.nearest()[term.offset() + i];
        double violation = Math.abs(at.images()[term.offset() + i] - side);
        worst = Math.max(worst, violation / (1 + Math.abs(side) + Math.sqrt(squares[i])));
      }
    }
    return WEIGHT * worst;
  }

  double dual(Evaluation at, double[] residual, double unit) {
    double[] shares = at.termSizes();
    Arrays.setAll(shares, j -> Math.abs(residual[j]) / (unit + gradientTerms[j] + shares[j]));
    return WEIGHT * Arrays.stream(shares).max().orElse(0);
  }
}
