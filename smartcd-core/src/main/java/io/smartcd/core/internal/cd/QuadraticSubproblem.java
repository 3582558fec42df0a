package io.smartcd.core.internal.cd;

import io.smartcd.core.internal.problem.PiecewiseQuadratic;

/**
 * The problem on a working set, with the loss replaced by its second-order model and the equality
 * smoothed, and the coordinate steps on it.
 *
 * <p>For a move d and s = a·x − b, the model is gradient·d + ‖Md − μ a·d‖²_W / 2 + g(x) + ys + ρs²
 * / 2. The multiplier y moves by ρs after each sweep.
 */
final class QuadraticSubproblem {
  private static final double FASTEST_RISE = 4;
  private static final double LAGGING = 0.9;

  final int[] variables;
  final Hessian hessian;
  final PiecewiseQuadratic[] shapes;
  final double[] x;
  final Direction move;
  // The gradient at d = 0, the curvature that the Hessian's image leaves out, and all of it.
  final double[] gradient;
  final double[] apart;
  final double[] curvatures;
  // Each member's change at its last step.
  final double[] changes;
  final double[] a;
  private final double[] p;
  private final double meanCurvature;
  private final double firstExcess;
  private double rho;
  private double centre;
  private double error;

  QuadraticSubproblem(
      SingleLossProblem form,
      Iterate at,
      double[] wholeGradient,
      int[] variables,
      Hessian hessian) {
    this.variables = variables;
    this.hessian = hessian;
    int size = variables.length;
    shapes = new PiecewiseQuadratic[size];
    x = new double[size];
    move = new Direction(size, hessian.imageLength());
    gradient = new double[size];
    apart = hessian.apart;
    curvatures = hessian.diagonal;
    changes = new double[size];
    a = new double[size];
    p = new double[size];
    double weight = form.hasCommonCurvature() ? form.commonCurvature : 0;
    meanCurvature = weight * at.centring.squaredMean;
    for (int k = 0; k < size; k++) {
      int j = variables[k];
      PiecewiseQuadratic shape = form.shapes[j];
      shapes[k] = shape;
      x[k] = at.x[j];
      a[k] = form.a[j];
      p[k] = weight * at.centring.p[j];
      gradient[k] = wholeGradient[j] + shape.curvature() * (x[k] - shape.kink());
      apart[k] += shape.curvature();
      curvatures[k] =
          Centring.centred(curvatures[k], a[k], p[k], meanCurvature) + shape.curvature();
    }
    centre = at.multiplier;
    firstExcess = at.excess;
  }

  /** Sets each member's margin from the gradient alone, before any move. */
  void guess(ActiveSet members) {
    for (int k = 0; k < x.length; k++) {
      members.margins[k] = Math.max(0, shapes[k].margin(x[k], gradient[k] + a[k] * centre));
    }
  }

  /** Updates the margins of these members, which rested. */
  void screen(ActiveSet members, int from, int to) {
    for (int next = from; next < to; next++) {
      int k = members.order[next];
      members.margins[k] = shapes[k].margin(x[k], slope(k));
      changes[k] = 0;
    }
  }

  private double slope(int k) {
    double pull = centre + rho * firstExcess + (rho + meanCurvature) * move.sum - move.common;
    return gradient[k]
        + hessian.product(k, move.image)
        + apart[k] * move.x[k]
        - p[k] * move.sum
        + a[k] * pull;
  }

  /** Minimises over each of these members in turn. It allocates nothing. */
  void sweep(ActiveSet members, int from, int to) {
    double sum = 0;
    for (int next = from; next < to; next++) {
      int k = members.order[next];
      double slope = slope(k);
      double margin = shapes[k].margin(x[k], slope);
      if (margin > 0) {
        members.margins[k] = margin;
        changes[k] = 0;
      } else {
        double step = 1 / stiffness(k);
        double value = shapes[k].prox(x[k] - step * slope, step);
        double change = value - x[k];
        sum -= margin * Math.abs(change);
        members.margins[k] = 0;
        changes[k] = change;
        x[k] = value;
        add(k, change, move);
      }
    }
    error += sum;
  }

  /** Returns B. */
  double stiffness(int k) {
    return curvatures[k] + rho * a[k] * a[k] + SingleLossProblem.LEAST_STIFFNESS;
  }

  /** Moves the dual centre, and returns the squared length of the steps since it last moved. */
  double recentre() {
    double excess = firstExcess + move.sum;
    double total = error + rho * excess * excess;
    error = 0;
    centre += rho * excess;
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
    return centre;
  }

  /** Adds to member k of a direction. */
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

  /** Returns the equality's and the centring's part of the slope along a direction. */
  double couplingSlope(Direction d) {
    return (centre + rho * firstExcess) * d.sum + coupling(move, d);
  }
}
