package io.smartcd.core.internal.term;

import io.smartcd.api.internal.Lines;
import io.smartcd.core.internal.kernel.Residuals;
import io.smartcd.core.internal.model.Vectors;

/** A term that is a function of the rows of a matrix times x, whose residuals it maintains. */
abstract class RowTerm extends Term {
  final Lines columns;
  final Residuals residuals;
  final double[] duals;

  RowTerm(Lines columns) {
    this(columns, Vectors.filled(columns.length(), 1));
  }

  RowTerm(Lines columns, double[] moveWeights) {
    this.columns = columns;
    this.residuals = Residuals.of(columns, moveWeights);
    this.duals = new double[columns.length()];
  }

  @Override
  public final void move(int j, double du, double dz) {
    residuals.move(j, du, dz);
  }

  @Override
  public void start(double[] x, double[] y, double[] lossSlopes) {
    double[] product = Vectors.times(columns, x);
    for (int i = 0; i < product.length; i++) {
      residuals.set(i, product[i]);
    }
  }

  @Override
  public final void fold(double c) {
    for (int i = 0; i < duals.length; i++) {
      residuals.set(i, residuals.at(i, c));
    }
  }

  @Override
  public final void addGradient(int[] variables, int count, double[] gradient) {
    for (int k = 0; k < count; k++) {
      gradient[variables[k]] += residuals.dot(variables[k], duals);
    }
  }
}
