package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.Centring;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.LossRows;
import io.smartcd.core.internal.problem.SingleLossProblem;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The point of {@link ProxNewtonCd}, with the loss's value, its gradient v and its Hessian W at Mx.
 */
final class Iterate {
  // Armijo's condition: a step gains this share of its first-order prediction, up to rounding.
  private static final double SUFFICIENT = 0.01;
  private static final double ROUNDING = 1e-14;
  private static final int MOST_HALVINGS = 30;
  // A row where the loss is flat keeps this share of its curvature or derivative, which bounds the
  // step.
  private static final double LEAST_CURVATURE = 1e-6;

  final double[] x;
  final double[] duals;
  final double[] curvatures;
  private final Passes passes;
  final Centring centring;
  // The multiplier of the centred problem, and a·x − b.
  double multiplier;
  double excess;
  // Σ ‖Δv‖ over all the moves, which safe screening uses.
  double dualPath;

  private final SingleLossProblem problem;
  private final LossRows loss;
  private final double[] product;
  private final double[] change;
  private final double[] trial;
  private double lossValue;

  Iterate(SingleLossWorkspace workspace, Passes passes, Point start) {
    problem = workspace.problem;
    loss = Objects.requireNonNull(problem.loss);
    this.passes = passes;
    centring = workspace.centring;
    x = start.x();
    excess = problem.excess(x);
    product = passes.times(problem.columns, x);
    centring.centre(product, excess);
    duals = new double[product.length];
    change = new double[product.length];
    trial = new double[problem.quadratic ? 0 : product.length];
    curvatures = loss.curvatures();
    lossValue = loss.value(product);
    differentiate();
    multiplier = problem.constrained ? start.y()[0] + centring.multiplierShift(duals) : 0;
  }

  /** Returns the objective, up to g's value at its kinks. */
  double objective() {
    return lossValue + problem.valueWithoutRows(x);
  }

  double lossValue() {
    return lossValue;
  }

  /** Moves to a subproblem's minimiser, or as far towards it as the true objective allows. */
  void moveTo(QuadraticSubproblem subproblem) {
    int[] variables = subproblem.variables;
    Arrays.fill(change, 0);
    if (!subproblem.hessian.copyImage(subproblem.move.image, change)) {
      passes.add(problem.columns, variables, subproblem.move.x, change);
    }
    centring.centre(change, subproblem.move.sum);
    multiplier = subproblem.multiplier();
    double length = problem.quadratic ? 1 : search(subproblem);
    for (int k = 0; k < variables.length; k++) {
      x[variables[k]] =
          length == 1 ? subproblem.x[k] : x[variables[k]] + length * subproblem.move.x[k];
    }
    excess += length * subproblem.move.sum;
    if (problem.quadratic) {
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
      rise += by[i] * (duals[i] + turn / 2);
      duals[i] += turn;
      squares += turn * turn;
    }
    lossValue += rise;
    dualPath += Math.sqrt(squares);
  }

  /** Returns the point, or null if it is not finite. */
  @Nullable Point toPoint() {
    return problem.point(x, multiplier - centring.multiplierShift(duals), duals);
  }

  /** Backtracks on the Lagrangian by Armijo's rule, and leaves the new Mx in {@code trial}. */
  private double search(QuadraticSubproblem subproblem) {
    double others = 0;
    for (int k = 0; k < subproblem.variables.length; k++) {
      int j = subproblem.variables[k];
      others +=
          (problem.linear[j] + multiplier * problem.a[j]) * subproblem.move.x[k]
              + problem.g[j].rise(subproblem.x[k])
              - problem.g[j].rise(x[j]);
    }
    double predicted = others + Vectors.dot(duals, change);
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

  private void differentiate() {
    loss.gradient(product, change);
    double squares = 0;
    for (int i = 0; i < duals.length; i++) {
      squares += (change[i] - duals[i]) * (change[i] - duals[i]);
      duals[i] = change[i];
    }
    dualPath += Math.sqrt(squares);
    ScalarLoss[] losses = loss.scalars();
    for (int i = 0; i < duals.length && !problem.quadratic; i++) {
      curvatures[i] =
          Math.max(
              losses[i].secondDerivative(product[i]),
              LEAST_CURVATURE
                  * Math.min(losses[i].curvature(), Math.abs(duals[i]) + Double.MIN_NORMAL));
    }
  }
}
