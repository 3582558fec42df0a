package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.Arrays;

/**
 * A term h_beta(Ax), whose multipliers are y = prox_{(D / beta) h*}(ẏ + D Ax / beta). The row
 * weights D scale the rows of A without a copy of it.
 */
abstract class CoupledTerm extends RowTerm {
  final CoupledRows rows;
  final double[] weights;
  final double[] centre;
  private final double[] scratch;
  private double evaluatedC;

  CoupledTerm(CoupledRows rows, double[] weights, Passes passes) {
    super(rows.columns(), passes);
    this.rows = rows;
    this.weights = weights;
    this.centre = new double[rows.size()];
    this.scratch = new double[rows.size()];
  }

  /** Writes all the multipliers at c u + z to {@link #duals}. */
  abstract void multipliers(double c, double inverseBeta);

  @Override
  public final boolean isCoupled() {
    return true;
  }

  @Override
  public final void evaluate(double c, double inverseBeta) {
    evaluatedC = c;
    multipliers(c, inverseBeta);
    for (int i = 0; i < duals.length; i++) {
      if (Double.isNaN(duals[i])) {
        Arrays.setAll(scratch, k -> centre[k] + inverseBeta * weights[k] * residuals.at(k, c));
        // This form checks each result.
        rows.h().conjugateProx(scratch, inverseBeta, weights);
        return;
      }
    }
  }

  @Override
  public final void start(double[] x, double[] y, double[] lossSlopes) {
    super.start(x, y, lossSlopes);
    System.arraycopy(y, rows.offset(), centre, 0, centre.length);
  }

  @Override
  public final void writeDuals(double[] y, double[] lossSlopes) {
    System.arraycopy(duals, 0, y, rows.offset(), duals.length);
  }

  @Override
  public final double multiplierError(double inverseBeta) {
    for (int i = 0; i < duals.length; i++) {
      scratch[i] = duals[i] + inverseBeta * weights[i] * residuals.at(i, evaluatedC);
    }
    rows.h().conjugateProx(scratch, inverseBeta, weights);
    return squaredDistance(scratch) / inverseBeta;
  }

  @Override
  public final double multiplierMove() {
    return squaredDistance(centre);
  }

  @Override
  public final void recentre() {
    System.arraycopy(duals, 0, centre, 0, centre.length);
    rebuilt();
  }

  @Override
  public final void addCurvatures(BlockNorms norms, Curvatures curvatures) {
    norms.add(columns, weights, curvatures.coupling());
  }

  private double squaredDistance(double[] other) {
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      sum += (duals[i] - other[i]) * (duals[i] - other[i]) / weights[i];
    }
    return sum;
  }
}
