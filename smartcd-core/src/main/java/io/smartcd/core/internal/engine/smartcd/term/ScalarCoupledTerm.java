package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.ImplicitLines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CoupledRows;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** h_beta(Ax) for a separable h, at the cost of one column. {@link Specialiser} copies it. */
final class ScalarCoupledTerm extends CoupledTerm {
  private final ScalarFunction[] functions;
  private final @Nullable SparseLines sparse;
  private final boolean bulk;

  ScalarCoupledTerm(CoupledRows rows, double[] weights, Passes passes) {
    super(rows, weights, passes);
    functions = rows.h().scalars();
    sparse = columns instanceof SparseLines lines ? lines : null;
    bulk = rows.h().isUniform() && Arrays.equals(weights, Vectors.filled(rows.size(), weights[0]));
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    if (columns instanceof ImplicitLines) {
      double sum = 0;
      for (int k = 0, end = columns.entries(j); k < end; k++) {
        sum += columns.value(j, k) * multiplier(columns.index(j, k), c, inverseBeta);
      }
      return sum;
    }
    if (sparse == null) {
      multipliers(c, inverseBeta);
      return residuals.dot(j, duals);
    }
    int[] indices = sparse.indices();
    double[] values = sparse.values();
    int end = sparse.starts()[j + 1];
    double sum = 0;
    for (int k = sparse.starts()[j]; k < end; k++) {
      double y = multiplier(indices[k], c, inverseBeta);
      sum += values == null ? y : values[k] * y;
    }
    return sum;
  }

  @Override
  void multipliers(double c, double inverseBeta) {
    for (int i = 0; i < duals.length; i++) {
      double step = inverseBeta * weights[i];
      double shifted = centre[i] + step * residuals.at(i, c);
      duals[i] = bulk ? shifted : functions[i].conjugateProx(shifted, step);
    }
    if (bulk) {
      functions[0].conjugateProxAll(duals, inverseBeta * weights[0]);
    }
  }

  private double multiplier(int i, double c, double inverseBeta) {
    double step = inverseBeta * weights[i];
    return functions[i].conjugateProx(centre[i] + step * residuals.at(i, c), step);
  }
}
