package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.api.internal.spi.RelativeGap;
import java.util.Arrays;

/**
 * The best plane and the best dual point so far, and their certificate on all the data.
 *
 * <p>For u in its box, v in the penalty's box ±nα and e = A'u + v, the objective at an optimum β*
 * is at least r·u − v·w + (β − β*)·e. The last term needs no projection to remove it: with m =
 * min(q, 1 − q), and the Gram matrix G of a {@link ReducedLp}, the triangle inequality gives m ‖β −
 * β*‖_G ≤ 2 f(β), so the term is at most 2 f(β) √(e'G⁻¹e) / m.
 */
final class Incumbent {
  private final QuantileModel model;
  private final CentredRows rows;
  private Plane plane;
  private double[] dual;
  private double bound;

  /** Starts from β = 0 and u = 0, whose bound is 0. */
  Incumbent(QuantileModel model, CentredRows rows) {
    this.model = model;
    this.rows = rows;
    plane = new Plane(model, new double[rows.width], new double[rows.count]);
    dual = new double[rows.count];
  }

  Plane plane() {
    return plane;
  }

  /** Keeps a plane if it is better, and returns it evaluated. */
  Plane offer(double[] beta) {
    return offer(new Plane(model, beta, rows.scores(beta)));
  }

  Plane offer(Plane other) {
    plane = other.objective < plane.objective ? other : plane;
    return other;
  }

  /** Moves a dual point into its box, and keeps it if its bound is better. */
  void offerDual(double[] u, ColumnBasis basis) {
    double q = model.quantile();
    double[] weights = model.weights();
    for (int i = 0; i < u.length; i++) {
      u[i] = Math.max(weights[i] * (q - 1), Math.min(weights[i] * q, u[i]));
    }
    double[] e = rows.sum(u);
    double value = DenseLines.dot(plane.residuals, u);
    double box = rows.count * model.alpha();
    for (int j = 1; j < e.length; j++) {
      double v = -Math.max(-box, Math.min(box, e[j]));
      e[j] += v;
      value -= v * plane.beta[j];
    }
    double norm = basis.dualNorm(e, Math.sqrt(DenseLines.dot(u, u)));
    value -= 2 * plane.objective * norm / Math.min(q, 1 - q) + RelativeGap.ROUNDING * plane.terms;
    if (value > bound) {
      bound = value;
      dual = u;
    }
  }

  Certificate certificate() {
    double objective = plane.objective / rows.count;
    double resolution = RelativeGap.RESOLUTION * plane.terms / rows.count;
    if (!Double.isFinite(objective + resolution)) {
      return Certificate.builder(
              Certificate.Kind.GAP_AND_RESIDUALS, objective, Double.POSITIVE_INFINITY)
          .build();
    }
    double lower = objective > resolution ? Math.min(objective, bound / rows.count) : 0;
    return RelativeGap.of(objective, lower, 0, resolution)
        .certificate(Certificate.Kind.DUALITY_GAP, objective)
        .bound(lower)
        .build();
  }

  Point point() {
    double[] coefficients = Arrays.copyOfRange(plane.beta, 1, 1 + rows.width);
    coefficients[rows.width - 1] = plane.beta[0];
    return model.point(dual, coefficients);
  }

  /** Returns the β of a point. */
  double[] beta(Point point) {
    double[] multipliers = model.coefficientsOf(point);
    double[] beta = new double[rows.width];
    System.arraycopy(multipliers, 0, beta, 1, rows.width - 1);
    beta[0] = multipliers[rows.width - 1];
    return Vectors.isFinite(beta) ? beta : new double[rows.width];
  }
}
