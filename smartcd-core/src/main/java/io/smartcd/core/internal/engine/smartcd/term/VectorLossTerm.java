package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.LossRows;

/** φ(Mx) for a loss of the whole vector, so a partial derivative costs all the rows. */
final class VectorLossTerm extends LossTerm {
  private final double[] product;

  VectorLossTerm(LossRows rows, Passes passes) {
    super(rows, passes);
    product = new double[rows.size()];
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    evaluate(c, inverseBeta);
    return residuals.dot(j, duals);
  }

  @Override
  public void evaluate(double c, double inverseBeta) {
    for (int i = 0; i < product.length; i++) {
      product[i] = residuals.at(i, c);
    }
    rows.gradient(product, duals);
  }
}
