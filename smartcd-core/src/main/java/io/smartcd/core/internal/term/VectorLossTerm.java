package io.smartcd.core.internal.term;

import io.smartcd.core.internal.model.LossRows;
import io.smartcd.core.internal.model.Vectors;

/** φ(Mx) for a loss of the whole vector, so a partial derivative costs all the rows. */
final class VectorLossTerm extends LossTerm {
  private final double[] product;

  VectorLossTerm(LossRows rows) {
    super(rows, Vectors.filled(rows.size(), 1));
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
