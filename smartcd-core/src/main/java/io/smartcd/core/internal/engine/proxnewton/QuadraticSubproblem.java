package io.smartcd.core.internal.engine.proxnewton;

import io.smartcd.core.internal.cd.ActiveSet;
import io.smartcd.core.internal.cd.Centring;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import io.smartcd.core.internal.problem.SingleLossProblem;

/**
 * The Newton model on a working set, with an augmented Lagrangian for the equality, and the
 * coordinate steps on it.
 *
 * <p>For a move d and s = a·x − b, it is gradient·d + ‖Md − μ a·d‖²_W / 2 + g(x) + ys + ρs² / 2.
 * Each sweep ends with the multiplier update y += ρs.
 */
final class QuadraticSubproblem {
  private static final double FASTEST_RISE = 4;
  private static final double LAGGING = 0.9;

  final int[] variables;
  final Hessian hessian;
  final PiecewiseQuadratic[] g;
  final double[] x;
  final Direction move;
  // The gradient at d = 0, the curvature that the Hessian's image leaves out, and all of it.
  final double[] gradient;
  final double[] apart;
  final double[] curvatures;
  // Each variable's change at its last step.
  final double[] changes;
  final double[] a;
  private final double[] p;
  private final double meanCurvature;
  private final double firstExcess;
  private double rho;
  private double multiplier;
  private double error;

  QuadraticSubproblem(
      SingleLossProblem problem,
      Iterate iterate,
      double[] wholeGradient,
      int[] variables,
      Hessian hessian) {
    this.variables = variables;
    this.hessian = hessian;
    int size = variables.length;
    g = new PiecewiseQuadratic[size];
    x = new double[size];
    move = new Direction(size, hessian.imageLength());
    gradient = new double[size];
    apart = hessian.apart;
    curvatures = hessian.diagonal;
    changes = new double[size];
    a = new double[size];
    p = new double[size];
    double weight = problem.hasCommonCurvature() ? problem.commonCurvature : 0;
    meanCurvature = weight * iterate.centring.squaredMean();
    for (int k = 0; k < size; k++) {
      int j = variables[k];
      PiecewiseQuadratic piece = problem.g[j];
      g[k] = piece;
      x[k] = iterate.x[j];
      a[k] = problem.a[j];
      p[k] = weight * iterate.centring.p[j];
      gradient[k] = wholeGradient[j] + piece.curvature() * (x[k] - piece.kink());
      apart[k] += piece.curvature();
      curvatures[k] =
          Centring.squaredNorm(curvatures[k], a[k], p[k], meanCurvature) + piece.curvature();
    }
    multiplier = iterate.multiplier;
    firstExcess = iterate.excess;
  }

  /** Sets each variable's margin from the gradient alone, before any move. */
  void guess(ActiveSet active) {
    for (int k = 0; k < x.length; k++) {
      active.margins[k] = Math.max(0, g[k].margin(x[k], gradient[k] + a[k] * multiplier));
    }
  }

  /** Updates the margins of these variables, which were active. */
  void screen(ActiveSet active, int from, int to) {
    for (int next = from; next < to; next++) {
      int k = active.order[next];
      active.margins[k] = g[k].margin(x[k], partial(k));
      changes[k] = 0;
    }
  }

  private double partial(int k) {
    double pull = multiplier + rho * firstExcess + (rho + meanCurvature) * move.sum - move.common;
    return gradient[k]
        + hessian.product(k, move.image)
        + apart[k] * move.x[k]
        - p[k] * move.sum
        + a[k] * pull;
  }

  /** Minimises over each of these variables in turn. It allocates nothing. */
  void sweep(ActiveSet active, int from, int to) {
    double sum = 0;
    for (int next = from; next < to; next++) {
      int k = active.order[next];
      double partial = partial(k);
      double margin = g[k].margin(x[k], partial);
      if (margin > 0) {
        active.margins[k] = margin;
        changes[k] = 0;
      } else {
        double step = 1 / stepCurvature(k);
        double value = g[k].prox(x[k] - step * partial, step);
        double change = value - x[k];
        sum -= margin * Math.abs(change);
        active.margins[k] = 0;
        changes[k] = change;
        x[k] = value;
        add(k, change, move);
      }
    }
    error += sum;
  }

  /** Returns B. */
  double stepCurvature(int k) {
    return curvatures[k] + rho * a[k] * a[k] + SingleLossProblem.LEAST_CURVATURE;
  }

  /** Updates the multiplier, and returns the squared length of the steps since it last moved. */
  double updateMultiplier() {
    double excess = firstExcess + move.sum;
    double total = error + rho * excess * excess;
    error = 0;
    multiplier += rho * excess;
    return total;
  }

  /** Returns the multiplier's next move, or its last if no step has followed that. */
  double shift() {
    return rho * (firstExcess + move.sum);
  }

  /** Returns whether nearly all of a sweep's error is the equality's. */
  boolean isLagging(double total) {
    return shift() * (firstExcess + move.sum) > LAGGING * total;
  }

  /** Sets ρ, unless it is 0. */
  void penalise(double penalty) {
    rho = penalty > 0 ? (rho > 0 ? Math.min(penalty, FASTEST_RISE * rho) : penalty) : rho;
  }

  double multiplier() {
    return multiplier;
  }

  void add(int k, double amount, Direction direction) {
    hessian.add(k, amount, direction.image);
    direction.x[k] += amount;
    direction.sum += a[k] * amount;
    direction.common += p[k] * amount;
  }

  /** Returns the equality's and the centring's part of the curvature between two directions. */
  double coupling(Direction d, Direction e) {
    return (rho + meanCurvature) * d.sum * e.sum - d.sum * e.common - d.common * e.sum;
  }

  /** Returns the equality's and the centring's part of the derivative along a direction. */
  double couplingDerivative(Direction d) {
    return (multiplier + rho * firstExcess) * d.sum + coupling(move, d);
  }
}
