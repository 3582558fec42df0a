package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.linalg.Residuals;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;

/**
 * Σ φ_i((Mx)_i) for quadratic φ_i. The gradient is affine in x, so the residuals hold it directly
 * and a partial derivative is one dot product.
 */
final class QuadraticLossTerm extends LossTerm implements SmoothableLoss {
  private final double[] curvatures;
  private final double[] shares;
  private final double[] weights;
  private final double[] centre;
  // φ′(Mx) at the evaluated point.
  private final double[] exact;

  QuadraticLossTerm(LossRows rows, Passes passes) {
    this(rows, passes, rows.curvatures());
  }

  private QuadraticLossTerm(LossRows rows, Passes passes, double[] weights) {
    this(rows, passes, weights, Residuals.of(rows.columns(), weights));
  }

  /** Takes the rows' curvatures, and residuals that weigh their moves by them. */
  QuadraticLossTerm(LossRows rows, Passes passes, double[] weights, Residuals residuals) {
    super(rows, passes, residuals);
    this.weights = weights;
    curvatures = weights.clone();
    shares = Vectors.filled(rows.size(), 1);
    centre = new double[rows.size()];
    exact = new double[rows.size()];
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    return residuals.dot(j, c);
  }

  @Override
  public void start(double[] x, double[] y, double[] lossSlopes) {
    rows.gradient(passes.times(columns, x), exact);
    boolean given = lossSlopes.length > 0;
    System.arraycopy(given ? lossSlopes : exact, given ? rows.offset() : 0, duals, 0, duals.length);
    recentre();
  }

  @Override
  public void evaluate(double c, double inverseBeta) {
    for (int i = 0; i < duals.length; i++) {
      duals[i] = residuals.at(i, c);
      exact[i] = shares[i] == 1 ? duals[i] : centre[i] + (duals[i] - centre[i]) / shares[i];
    }
  }

  @Override
  public double smoothedRowError() {
    double sum = 0;
    for (int i = 0; i < duals.length; i++) {
      if (shares[i] < 1) {
        double difference = (duals[i] - centre[i]) * (1 - shares[i]);
        sum += difference * difference / weights[i];
      }
    }
    return sum;
  }

  @Override
  public void recentre() {
    for (int i = 0; i < duals.length; i++) {
      centre[i] = duals[i];
      residuals.set(i, shares[i] * exact[i] + (1 - shares[i]) * centre[i]);
    }
  }

  @Override
  public void addCurvatures(BlockNorms norms, Curvatures curvatures) {
    norms.add(columns, weights, curvatures.smooth());
  }

  @Override
  public double[] rowCurvatures() {
    double[] totals = new double[duals.length];
    for (int j = 0; j < columns.count(); j++) {
      columns.addSquaresTo(j, 1, totals);
    }
    Arrays.setAll(totals, i -> totals[i] * curvatures[i]);
    return totals;
  }

  @Override
  public void smooth(double[] newShares) {
    for (int i = 0; i < duals.length; i++) {
      shares[i] = newShares[i];
      weights[i] = shares[i] * curvatures[i];
    }
    residuals.weightsChanged();
  }

  @Override
  public double measure(int j) {
    return residuals.squaredNorm(j, weights);
  }

  /** Returns each row's curvature, as smoothed. */
  double[] weights() {
    return weights;
  }

  double[] curvatures() {
    return curvatures;
  }
}
