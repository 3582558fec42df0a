package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.OperatorChecks;
import org.jspecify.annotations.Nullable;

/** Σ φ_i((Mx)_i), at the cost of one column. {@link Specialiser} copies this class. */
final class ScalarLossTerm extends LossTerm {
  private final ScalarLoss[] losses;
  private final @Nullable SparseLines sparse;

  ScalarLossTerm(LossRows rows, Passes passes) {
    super(rows, passes);
    losses = rows.scalars();
    sparse = columns instanceof SparseLines lines ? lines : null;
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    if (sparse == null) {
      derivatives(c);
      return residuals.dot(j, duals);
    }
    int[] indices = sparse.indices();
    double[] values = sparse.values();
    int end = sparse.starts()[j + 1];
    double sum = 0;
    for (int k = sparse.starts()[j]; k < end; k++) {
      double derivative = losses[indices[k]].derivative(residuals.at(indices[k], c));
      sum += values == null ? derivative : values[k] * derivative;
    }
    return sum;
  }

  @Override
  public void evaluate(double c, double inverseBeta) {
    derivatives(c);
    for (int i = 0; i < duals.length; i++) {
      if (Double.isNaN(duals[i])) {
        OperatorChecks.forNaN(losses[i], "derivative", residuals.at(i, c), 1);
      }
    }
  }

  private void derivatives(double c) {
    boolean bulk = rows.isUniform();
    for (int i = 0; i < duals.length; i++) {
      duals[i] = bulk ? residuals.at(i, c) : losses[i].derivative(residuals.at(i, c));
    }
    if (bulk) {
      losses[0].derivativeAll(duals);
    }
  }
}
