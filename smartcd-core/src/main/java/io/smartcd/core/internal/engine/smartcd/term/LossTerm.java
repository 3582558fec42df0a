package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Residuals;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.LossRows;

/** A term φ(Mx). */
abstract class LossTerm extends RowTerm {
  final LossRows rows;

  LossTerm(LossRows rows, Passes passes) {
    super(rows.columns(), passes);
    this.rows = rows;
  }

  LossTerm(LossRows rows, Passes passes, Residuals residuals) {
    super(rows.columns(), passes, residuals);
    this.rows = rows;
  }

  @Override
  public final void writeDuals(double[] y, double[] lossSlopes) {
    System.arraycopy(duals, 0, lossSlopes, rows.offset(), duals.length);
  }

  @Override
  public void addCurvatures(BlockNorms norms, Curvatures curvatures) {
    norms.add(columns, rows.curvatures(), curvatures.smooth());
  }
}
