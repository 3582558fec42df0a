package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The point of a {@link ProxNewtonCd}, with the loss's value, slopes and curvatures at Mx. */
final class Iterate {
  // A step must gain this share of what its first-order terms predict, give or take rounding.
  private static final double SUFFICIENT = 0.01;
  private static final double ROUNDING = 1e-14;
  private static final int MOST_HALVINGS = 30;
  // A row where the loss is flat keeps this share of its curvature or slope, which bounds the step.
  private static final double LEAST_CURVATURE = 1e-6;

  final double[] x;
  final double[] slopes;
  final double[] curvatures;
  private final Passes passes;
  final Centring centring;
  // The multiplier of the centred problem, and a·x − b.
  double multiplier;
  double excess;
  // The length of the path that the slopes have taken.
  double travel;

  private final SingleLossProblem form;
  private final LossRows loss;
  private final double[] product;
  private final double[] change;
  private final double[] trial;
  private double lossValue;

  Iterate(SingleLossProblem form, Passes passes, Centring centring, Point start) {
    this.form = form;
    loss = Objects.requireNonNull(form.loss);
    this.passes = passes;
    this.centring = centring;
    x = start.x();
    excess = form.constrained ? Vectors.dot(form.a, x) - form.sides[0] : 0;
    product = passes.times(form.columns, x);
    removeMean(product, excess);
    slopes = new double[product.length];
    change = new double[product.length];
    trial = new double[form.quadratic ? 0 : product.length];
    curvatures = loss.curvatures();
    lossValue = loss.value(product);
    differentiate();
    multiplier = form.constrained ? start.y()[0] + meanSlope() : 0;
  }

  /** Returns μ·slopes. */
  double meanSlope() {
    return form.constrained ? Vectors.dot(centring.mean, slopes) : 0;
  }

  /** Returns the objective, up to g's value at its kinks. */
  double objective() {
    return lossValue + form.valueWithoutRows(x);
  }

  double lossValue() {
    return lossValue;
  }

  /** Moves to a model's minimiser, or as far towards it as the true objective allows. */
  void moveTo(QuadraticSubproblem model) {
    int[] variables = model.variables;
    Arrays.fill(change, 0);
    if (!model.hessian.copyImage(model.move.image, change)) {
      passes.add(form.columns, variables, model.move.x, change);
    }
    removeMean(change, model.move.sum);
    multiplier = model.multiplier();
    double length = form.quadratic ? 1 : search(model);
    for (int k = 0; k < variables.length; k++) {
      x[variables[k]] = length == 1 ? model.x[k] : x[variables[k]] + length * model.move.x[k];
    }
    excess += length * model.move.sum;
    if (form.quadratic) {
      shift(change);
    } else if (length > 0) {
      System.arraycopy(trial, 0, product, 0, trial.length);
      differentiate();
    }
  }

  /** Accounts for a change of the centred Mx, in a quadratic loss. */
  void shift(double[] by) {
    double squares = 0;
    double rise = 0;
    for (int i = 0; i < by.length; i++) {
      double turn = curvatures[i] * by[i];
      rise += by[i] * (slopes[i] + turn / 2);
      slopes[i] += turn;
      squares += turn * turn;
    }
    lossValue += rise;
    travel += Math.sqrt(squares);
  }

  /** Returns the point, or null if it is not finite. */
  @Nullable Point toPoint() {
    return form.point(x, multiplier - meanSlope(), slopes);
  }

  /** Backtracks on the Lagrangian, and leaves the new Mx in {@code trial}. */
  private double search(QuadraticSubproblem model) {
    double others = 0;
    for (int k = 0; k < model.variables.length; k++) {
      int j = model.variables[k];
      others +=
          (form.linear[j] + multiplier * form.a[j]) * model.move.x[k]
              + form.shapes[j].rise(model.x[k])
              - form.shapes[j].rise(x[j]);
    }
    double predicted = others + Vectors.dot(slopes, change);
    double noise = ROUNDING * Math.abs(lossValue) * Math.sqrt(trial.length);
    double length = 1;
    for (int halvings = 0; halvings < MOST_HALVINGS; halvings++, length /= 2) {
      for (int i = 0; i < trial.length; i++) {
        trial[i] = product[i] + length * change[i];
      }
      double value = loss.value(trial);
      if (value - lossValue + length * others <= SUFFICIENT * length * predicted + noise) {
        lossValue = value;
        return length;
      }
    }
    return 0;
  }

  private void removeMean(double[] image, double sum) {
    for (int i = 0; i < image.length && sum != 0; i++) {
      image[i] -= sum * centring.mean[i];
    }
  }

  private void differentiate() {
    loss.gradient(product, change);
    double squares = 0;
    for (int i = 0; i < slopes.length; i++) {
      squares += (change[i] - slopes[i]) * (change[i] - slopes[i]);
      slopes[i] = change[i];
    }
    travel += Math.sqrt(squares);
    ScalarLoss[] losses = loss.scalars();
    for (int i = 0; i < slopes.length && !form.quadratic; i++) {
      curvatures[i] =
          Math.max(
              losses[i].secondDerivative(product[i]),
              LEAST_CURVATURE
                  * Math.min(losses[i].curvature(), Math.abs(slopes[i]) + Double.MIN_NORMAL));
    }
  }
}
