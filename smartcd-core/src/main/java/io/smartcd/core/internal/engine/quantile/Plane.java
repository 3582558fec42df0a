package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;

/** Coefficients β = (b, w), with their residuals on all the data. */
final class Plane {
  final double[] beta;
  final double[] residuals;
  // These two are sums over the rows, and so n times the model's.
  final double objective;
  // The size of what the objective is computed from, which its rounding is relative to.
  final double terms;

  /** Takes the scores z_i·w, and overwrites them. */
  Plane(QuantileModel model, double[] beta, double[] scores) {
    this.beta = beta;
    residuals = scores;
    double[] y = model.targets();
    double[] weights = model.weights();
    double q = model.quantile();
    double loss = 0;
    double size = 0;
    for (int i = 0; i < y.length; i++) {
      size += weights[i] * (Math.abs(y[i]) + Math.abs(scores[i]));
      double r = y[i] - scores[i] - beta[0];
      // r ± |r| is exact, and needs no branch.
      loss += weights[i] * (q * (r + Math.abs(r)) + (q - 1) * (r - Math.abs(r)));
      residuals[i] = r;
    }
    double norm = 0;
    for (int j = 1; j < beta.length && model.alpha() > 0; j++) {
      norm += Math.abs(beta[j]);
    }
    objective = loss / 2 + y.length * model.alpha() * norm;
    terms = size + y.length * Math.abs(beta[0]);
  }

  /** Returns the parallel plane that is higher by some amount, without reading the features. */
  Plane raisedBy(double amount, QuantileModel model) {
    double[] raised = beta.clone();
    raised[0] += amount;
    double[] scores = Vectors.less(model.targets(), beta[0]);
    Vectors.add(-1, residuals, scores);
    return new Plane(model, raised, scores);
  }
}
