package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.PanelResiduals;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Residuals;
import org.jspecify.annotations.Nullable;

/** A term that is a function of the rows of a matrix times x, whose residuals it maintains. */
abstract class RowTerm extends Term {
  final Lines columns;
  final Residuals residuals;
  final Passes passes;
  final double[] duals;
  private final double[] products;

  RowTerm(Lines columns, Passes passes) {
    this(columns, passes, Residuals.of(columns, Vectors.filled(columns.length(), 1)));
  }

  RowTerm(Lines columns, Passes passes, Residuals residuals) {
    this.columns = columns;
    this.passes = passes;
    this.residuals = residuals;
    this.duals = new double[columns.length()];
    this.products = new double[columns.count()];
  }

  @Override
  public final @Nullable PanelResiduals panels() {
    return residuals instanceof PanelResiduals panels ? panels : null;
  }

  @Override
  public void move(int j, double du, double dz) {
    residuals.move(j, du, dz);
  }

  @Override
  public void start(double[] x, double[] y, double[] lossSlopes) {
    double[] product = passes.times(columns, x);
    for (int i = 0; i < product.length; i++) {
      residuals.set(i, product[i]);
    }
    rebuilt();
  }

  @Override
  public final void fold(double c) {
    for (int i = 0; i < duals.length; i++) {
      residuals.set(i, residuals.at(i, c));
    }
    rebuilt();
  }

  @Override
  public final void addGradient(int[] variables, int count, double[] gradient) {
    passes.dots(columns, variables, count, duals, products);
    for (int k = 0; k < count; k++) {
      gradient[variables[k]] += products[variables[k]];
    }
  }

  /** Follows any change of the residuals or the dual centre that is not a move. */
  void rebuilt() {}
}
