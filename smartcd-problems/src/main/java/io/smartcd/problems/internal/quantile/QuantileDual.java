package io.smartcd.problems.internal.quantile;

import io.smartcd.api.Certificate;
import io.smartcd.api.Certifier;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.OrthonormalBasis;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Units;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.problems.internal.model.Hyperplane;
import io.smartcd.prox.Constraints;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The dual of a quantile regression, and its certificate: max y·u / n with each u_i in s_i [q − 1,
 * q] for weights of mean 1, |X'u| ≤ n alpha and Σ u_i = 0. The multipliers are w and b, so a w that
 * is 0 is exactly 0.
 */
final class QuantileDual implements Certifier {
  // Whitening costs a pass for each feature, and fills the matrix.
  private static final int MOST_WHITENED = 200;
  private static final double LEAST_FILL = 0.25;
  // What is left of a dependent column is rounding, which must not be scaled up into a feature.
  private static final double DEPENDENT = 1e-11;

  private static final double WORTH_PROJECTING = 1e-3;
  private static final int MOST_PROJECTION_STEPS = 300;
  private static final double ROUNDING = 1e-14;

  private final QuantileModel model;
  private final Matrix features;
  private final @Nullable OrthonormalBasis whitening;
  private final Matrix constrained;
  private final double[] columnNorms;
  private final double[] y;
  private final double[] weights;
  private final double quantile;
  private final double alpha;
  private final boolean intercept;
  // Whether Σ u_i = 0 is a constraint of its own, and not a column of the basis.
  private final boolean centres;

  /**
   * Takes the model's features stored by rows, centred and scaled.
   *
   * @param stopped whether to give up, by throwing {@link
   *     java.util.concurrent.CancellationException}
   */
  QuantileDual(QuantileModel model, Matrix features, BooleanSupplier stopped) {
    this.model = model;
    this.features = features;
    y = model.targets();
    weights = model.weights();
    quantile = model.quantile();
    alpha = model.alpha();
    intercept = model.intercept();
    whitening =
        whitens(features, alpha)
            ? new OrthonormalBasis(
                features, intercept, Vectors.filled(y.length, 1), DEPENDENT, stopped)
            : null;
    constrained = whitening == null ? features : whitening.takeMatrix();
    centres = intercept && whitening == null;
    columnNorms =
        whitening == null ? Units.columnNorms(features) : Vectors.filled(constrained.columns(), 1);
    Arrays.setAll(columnNorms, j -> columnNorms[j] > 0 ? columnNorms[j] : 1);
  }

  /** Returns whether to work in an orthonormal basis of the features. */
  private static boolean whitens(Matrix features, double alpha) {
    boolean dense =
        (double) features.storedEntries() >= LEAST_FILL * features.rows() * features.columns();
    return alpha == 0 && dense && features.columns() <= MOST_WHITENED;
  }

  Problem problem() {
    ProblemBuilder builder =
        Problem.builder()
            .linear(Arrays.stream(y).map(target -> -target).toArray())
            .separable(
                Vectors.areAll(weights, 1)
                    ? Constraints.box(quantile - 1, quantile)
                    : Constraints.box(
                        Vectors.scaled(quantile - 1, weights), Vectors.scaled(quantile, weights)))
            .coupled(Constraints.linfBall(alpha * y.length), constrained.transpose())
            .certifier(this);
    if (centres) {
      builder.coupled(Constraints.equalTo(0), StoredMatrix.ofOneRow(Vectors.filled(y.length, 1)));
    }
    return builder.build();
  }

  /** Returns the hyperplane that a point stands for. */
  Hyperplane hyperplane(Point point) {
    if (whitening == null || model.hasCoefficients(point)) {
      return hyperplane(model.coefficientsOf(point));
    }
    double[] w = whitening.original(Arrays.copyOf(point.y(), constrained.columns()));
    return intercept
        ? new Hyperplane(Arrays.copyOfRange(w, 1, w.length), w[0])
        : new Hyperplane(w, 0);
  }

  /** Returns the hyperplane of w and then b. */
  static Hyperplane hyperplane(double[] coefficients) {
    int width = coefficients.length - 1;
    return new Hyperplane(Arrays.copyOf(coefficients, width), coefficients[width]);
  }

  @Override
  public Certificate certify(Point point) {
    Hyperplane plane = hyperplane(point);
    double[] w = plane.coefficients();
    double[] scores = features.times(w);
    // The equalities let the fit's own part be taken off y·u, where it would only cancel.
    double[] gains = new double[y.length];
    double loss = 0;
    double terms = 0;
    for (int i = 0; i < y.length; i++) {
      double error = y[i] - scores[i] - plane.intercept();
      loss += weights[i] * (quantile * error - Math.min(error, 0));
      terms +=
          weights[i]
              * (Math.abs(y[i]) + Math.abs(scores[i]) + Math.abs(plane.intercept()))
              / y.length;
      gains[i] = alpha == 0 ? error : y[i] - plane.intercept();
    }
    double objective = loss / y.length + alpha * Vectors.l1Norm(w);
    double[] u = centred(point.x());
    if (alpha == 0 && objective > RelativeGap.RESOLUTION * terms) {
      double[] pulls = pulls(u);
      double residual = Vectors.maxNorm(pulls) / Math.sqrt(y.length);
      double gap = RelativeGap.of(objective, DenseLines.dot(gains, u) / y.length, 0, 0).gap();
      if (Math.max(gap, residual) > WORTH_PROJECTING || !project(u, pulls)) {
        return Certificate.builder(Certificate.Kind.GAP_AND_RESIDUALS, objective, gap)
            .dualResidual(residual)
            .build();
      }
    }
    double dual = DenseLines.dot(gains, u) / (excess(u) * y.length) - RelativeGap.ROUNDING * terms;
    double bound = objective > RelativeGap.RESOLUTION * terms ? Math.max(0, dual) : 0;
    return RelativeGap.of(objective, bound, 0, RelativeGap.RESOLUTION * terms)
        .certificate(Certificate.Kind.DUALITY_GAP, objective)
        .bound(bound)
        .build();
  }

  /**
   * Returns what u must be divided by. The box holds 0, so that keeps the equalities and restores
   * the rest.
   */
  private double excess(double[] u) {
    double excess =
        alpha == 0
            ? 1
            : Math.max(1, Vectors.maxNorm(features.transpose().times(u)) / (alpha * y.length));
    for (int i = 0; i < u.length; i++) {
      double entry = u[i] / weights[i];
      if (entry > excess * quantile || entry < excess * (quantile - 1)) {
        excess = entry / (entry > 0 ? quantile : quantile - 1);
      }
    }
    return excess;
  }

  /**
   * Removes u's part in the span of the features, by conjugate gradients; true if that converged.
   */
  private boolean project(double[] u, double[] firstPulls) {
    double[] pulls = firstPulls;
    double[] direction = pulls.clone();
    for (int step = 0; step < MOST_PROJECTION_STEPS; step++) {
      if (Vectors.maxNorm(pulls) <= ROUNDING * Math.sqrt(y.length)) {
        return true;
      }
      double[] image =
          centred(
              constrained.times(
                  IntStream.range(0, direction.length)
                      .mapToDouble(j -> direction[j] / columnNorms[j])
                      .toArray()));
      double size = DenseLines.dot(pulls, pulls);
      Vectors.add(-size / DenseLines.dot(image, image), image, u);
      pulls = pulls(u);
      double ratio = DenseLines.dot(pulls, pulls) / size;
      for (int j = 0; j < direction.length; j++) {
        direction[j] = pulls[j] + ratio * direction[j];
      }
    }
    return false;
  }

  /** Returns X'u for columns of unit norm. */
  private double[] pulls(double[] u) {
    double[] pulls = constrained.transpose().times(u);
    Arrays.setAll(pulls, j -> pulls[j] / columnNorms[j]);
    return pulls;
  }

  private double[] centred(double[] v) {
    return centres ? Vectors.less(v, Vectors.mean(v)) : v;
  }
}
