package io.smartcd.core.internal.engine.newton;

import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.core.internal.linalg.DenseCholesky;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.LossHessian;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.QuadraticRow;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * The quadratic model of a term φ(Mx) about a centre r, posed as a quadratic loss so that the
 * fastest engines take it.
 *
 * <p>A diagonal Hessian gives a weighted square on each row of M. One with blocks gives a square on
 * each row of the Cholesky factor of M'HM if there are few variables, and otherwise is replaced by
 * a diagonal majoriser.
 */
final class LossModel {
  // These are not tuned. With this many variables the factor takes 32 MB and about a second.
  private static final int MOST_VARIABLES = 2000;
  // Where a loss is flat, the model keeps this share of the curvature of the secant to its minimum,
  // which bounds the step.
  private static final double LEAST_SECANT = 1e-3;
  // Failing that, it keeps this share of the Lipschitz constant or the gradient.
  private static final double LEAST_CURVATURE = 1e-6;

  final LossRows loss;
  final double[] centre;
  private final double[] gradient;
  private final LossHessian hessian;
  private final double[] extra;
  private final boolean factored;
  private final double[] weights;

  LossModel(LossRows loss, double[] centre) {
    this.loss = loss;
    this.centre = centre;
    gradient = new double[centre.length];
    loss.gradient(centre, gradient);
    hessian = new LossHessian(loss, centre);
    VectorLoss vector = loss.vector();
    if (vector != null
        && Vectors.isFinite(gradient)
        && Vectors.maxNorm(hessian.diagonal) == Double.POSITIVE_INFINITY) {
      throw new PluginException(
          loss.notLipschitz().orElse("a loss") + ", so it must give a finite hessian", null);
    }
    factored = loss.columns().count() <= MOST_VARIABLES && !Vectors.areAll(hessian.rankOne, 0);
    weights = hessian.majoriser();
    extra = new double[centre.length];
    Arrays.setAll(extra, i -> Math.max(0, leastCurvature(i) - weights[i]));
    Vectors.add(1, extra, weights);
  }

  boolean isFinite() {
    return Vectors.isFinite(gradient)
        && Vectors.isFinite(weights)
        && Double.isFinite(loss.value(centre));
  }

  /** Returns whether the model may only majorise the loss, so that the steps converge linearly. */
  boolean isMajoriser() {
    return loss.vector() != null && !factored;
  }

  /** Returns the model as a term of f. A vector loss must have its centre at Mx. */
  Term term(double[] x, Passes passes, BooleanSupplier stopped) {
    double[] values = loss.values(centre);
    if (!factored) {
      return new Term(
          LossSum.ofRows(
              centre.length,
              i ->
                  new QuadraticRow(
                      centre[i], i < values.length ? values[i] : 0, gradient[i], weights[i])),
          loss.columns());
    }
    // With M'HM = L L', the linear term M'∇φ · d is L⁻¹M'∇φ · L'd.
    DenseCholesky factor =
        new DenseCholesky(NormalMatrix.of(loss.columns().transposed(), hessian, extra, stopped));
    double[] slopes = new double[x.length];
    passes.addTransposeTimes(loss.columns(), gradient, slopes);
    factor.solveLower(slopes);
    Lines columns = factor.transposeColumns();
    double[] centres = passes.times(columns, x);
    return new Term(
        LossSum.ofRows(
            x.length, i -> new QuadraticRow(centres[i], i == 0 ? values[0] : 0, slopes[i], 1)),
        columns);
  }

  /** A loss and the columns of its matrix. */
  record Term(Loss loss, Lines columns) {}

  /** Returns the dual point ∇φ + H step, which at the model's minimiser is dual feasible. */
  double[] dualPoint(double[] step) {
    if (isMajoriser()) {
      return gradientAt(1, step);
    }
    double[] slopes = loss.vector() == null ? weighted(weights, step) : hessian.times(step);
    Vectors.add(1, gradient, slopes);
    return slopes;
  }

  /** Returns a'Hb for the model's H. */
  double product(double[] a, double[] b) {
    return factored
        ? Vectors.dot(a, hessian.times(b)) + Vectors.dot(a, weighted(extra, b))
        : Vectors.dot(a, weighted(weights, b));
  }

  /** Returns how much the loss's slope along a step has risen after this share of it. */
  double slopeRise(double length, double[] step) {
    double[] change = gradientAt(length, step);
    Vectors.add(-1, gradient, change);
    return Vectors.dot(change, step);
  }

  private double[] gradientAt(double length, double[] step) {
    double[] out = new double[step.length];
    loss.gradient(Vectors.less(centre, -length, step, new double[step.length]), out);
    return out;
  }

  private double leastCurvature(int i) {
    if (loss.vector() != null) {
      return LEAST_CURVATURE * Math.abs(gradient[i]);
    }
    double limit = loss.scalars()[i].curvature();
    double secant = gradient[i] / (centre[i] - loss.minimisers()[i]);
    return Double.isFinite(limit)
        ? LEAST_CURVATURE * limit
        : Double.isFinite(secant) ? LEAST_SECANT * secant : 0;
  }

  private static double[] weighted(double[] weights, double[] v) {
    return IntStream.range(0, v.length).mapToDouble(i -> weights[i] * v[i]).toArray();
  }
}
