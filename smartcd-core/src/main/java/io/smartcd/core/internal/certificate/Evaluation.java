package io.smartcd.core.internal.certificate;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SmoothFunction;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.LossRows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * The primal and dual objectives at one point, computed from the original data.
 *
 * <p>For slopes v of the losses and multipliers y, the dual objective is −φ*(v) − ½ x'Qx − h*(y) −
 * g*(s), and it is a lower bound on the optimum if s = −(c + M'v + Qx + A'y). A function with its
 * own partial derivatives counts as its tangent plane at x.
 */
final class Evaluation {
  private static final double ROUNDING = 2 * Math.ulp(1.0);

  private final CompiledProblem problem;
  private final FreeVariables free;
  private final double[] x;
  // −c less the tangent planes' slopes, and −(M'v + Qx + A'y): their sum is the slope for g*.
  private final double[] fixedSlopes;
  private final double[] dualSlopes;
  private final List<double[]> lossSlopes = new ArrayList<>();
  private final List<double[]> multipliers = new ArrayList<>();
  private final double[] coupledGradient;
  private final double[] images;
  private final double[] nearestImages;
  private double objective;
  private double magnitude;
  private double tangentConstant;
  private double quadratic;
  private double conjugates;
  private double worstViolation;
  private double violationCost;
  private boolean unknownConjugate;

  Evaluation(CompiledProblem problem, FreeVariables free, Point point) {
    this.problem = problem;
    this.free = free;
    x = point.x();
    fixedSlopes = Vectors.scaled(-1, problem.linear());
    images = new double[problem.coupledRows()];
    nearestImages = new double[images.length];
    coupledGradient = new double[x.length];
    double[] gradient = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      addToObjective(problem.linear()[j] * x[j]);
    }
    addToObjective(problem.g().value(x));
    addToObjective(problem.source().constant());
    tangentConstant = problem.source().constant();
    problem.functions().forEach(this::addFunction);
    for (Lines q : problem.quadratics()) {
      problem.passes().addTransposeTimes(q, x, gradient);
    }
    quadratic = 0.5 * Vectors.dot(gradient, x);
    addToObjective(quadratic);
    double[] y = Arrays.copyOf(point.y(), problem.coupledRows());
    problem.coupled().forEach(term -> addCoupled(term, y));
    double[] givenSlopes = point.lossSlopes();
    problem.losses().forEach(loss -> addLoss(loss, givenSlopes, gradient));
    for (int j = 0; j < x.length; j++) {
      gradient[j] = -gradient[j] - coupledGradient[j];
    }
    dualSlopes = gradient;
  }

  /** Returns {@link #magnitude} at a point, without the cost of its dual. */
  static double magnitudeAt(CompiledProblem problem, double[] x) {
    double sum = Math.abs(problem.g().value(x)) + Math.abs(problem.source().constant());
    for (int j = 0; j < x.length; j++) {
      sum += Math.abs(problem.linear()[j] * x[j]);
    }
    for (SmoothFunction function : problem.functions()) {
      sum += Math.abs(function.value(j -> x[j]));
    }
    for (Lines q : problem.quadratics()) {
      sum += Math.abs(Vectors.dot(Passes.SERIAL.times(q, x), x)) / 2;
    }
    for (CoupledRows term : problem.coupled()) {
      double[] nearest = Passes.SERIAL.times(term.columns(), x);
      term.h().project(nearest);
      sum += Math.abs(term.h().value(nearest));
    }
    for (LossRows loss : problem.losses()) {
      sum += Math.abs(loss.value(Passes.SERIAL.times(loss.columns(), x)));
    }
    return sum;
  }

  /** Returns the objective, with each violated constraint taken at its nearest point. */
  double objective() {
    return objective;
  }

  /** Returns the sum of the absolute values of the objective's parts. */
  double magnitude() {
    return magnitude;
  }

  /** Returns the stacked Ax. */
  double[] images() {
    return images;
  }

  /** Returns the point of the domain of h that is nearest to Ax. */
  double[] nearest() {
    return nearestImages;
  }

  /** Returns the largest entry of their difference. */
  double worstViolation() {
    return worstViolation;
  }

  /** Returns |y·(that difference)|, the first-order error that it causes in the objective. */
  double violationCost() {
    return Math.abs(violationCost);
  }

  boolean metUnknownConjugate() {
    return unknownConjugate;
  }

  /** Returns A'y. */
  double[] coupledGradient() {
    return coupledGradient;
  }

  /** Returns, for each variable, the size of the terms that add up to its slope. */
  double[] termSizes() {
    double[] sizes = new double[x.length];
    Arrays.setAll(sizes, j -> Math.abs(fixedSlopes[j]) + Math.abs(dualSlopes[j]));
    for (int k = 0; k < lossSlopes.size(); k++) {
      addTermSizes(problem.losses().get(k).columns(), lossSlopes.get(k), sizes);
    }
    for (int k = 0; k < multipliers.size(); k++) {
      addTermSizes(problem.coupled().get(k).columns(), multipliers.get(k), sizes);
    }
    return sizes;
  }

  /** Returns the slope at which g* makes the dual objective a bound, for duals scaled by t. */
  double[] slopes(double t) {
    double[] slopes = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      slopes[j] = fixedSlopes[j] + t * dualSlopes[j];
    }
    return slopes;
  }

  /** Returns the dual objective but for its term in g*. */
  double dualWithoutG() {
    return tangentConstant - quadratic - conjugates;
  }

  /**
   * Returns what rounding may have added to the dual objective. It matters where multipliers have
   * grown along a direction in which they cancel, as those of repeated rows can.
   */
  double dualRounding() {
    double[] sizes = new double[x.length];
    double sum = 0;
    for (int k = 0; k < multipliers.size(); k++) {
      CoupledRows term = problem.coupled().get(k);
      addTermSizes(term.columns(), multipliers.get(k), sizes);
      for (int i = 0; i < term.size(); i++) {
        sum += Math.abs(multipliers.get(k)[i] * nearestImages[term.offset() + i]);
      }
    }
    for (int j = 0; j < x.length; j++) {
      sum += sizes[j] * Math.abs(x[j]);
    }
    return ROUNDING * sum;
  }

  /** Returns the bound from duals scaled into the domain of g*, or NaN if that gives none. */
  double scaledBound() {
    Conjugates g = new Conjugates(problem.g());
    double t = g.largestScale(fixedSlopes, dualSlopes);
    return t > 0 ? boundAt(t, g) : Double.NaN;
  }

  /** Returns the bound from duals of 0, which is the sum of the terms' least values, or NaN. */
  double trivialBound() {
    Conjugates g = new Conjugates(problem.g());
    return g.admits(fixedSlopes) ? boundAt(0, g) : Double.NaN;
  }

  private double boundAt(double t, Conjugates g) {
    double bound = tangentConstant - t * t * quadratic - g.value(slopes(t));
    for (int k = 0; k < lossSlopes.size(); k++) {
      ScalarLoss[] losses = problem.losses().get(k).scalars();
      double[] v = lossSlopes.get(k);
      for (int i = 0; i < v.length; i++) {
        bound -= losses.length == 0 ? Double.NaN : losses[i].conjugate(t * v[i]);
      }
    }
    for (int k = 0; k < multipliers.size(); k++) {
      Conjugates h = new Conjugates(problem.coupled().get(k).h());
      double[] y = Vectors.scaled(t, multipliers.get(k));
      bound -= h.admits(y) ? h.value(y) : Double.NaN;
    }
    return bound;
  }

  private static void addTermSizes(Lines columns, double[] duals, double[] sizes) {
    // Duals are squared in a unit of their own size, which keeps the squares in range.
    double unit = Math.scalb(1.0, Math.getExponent(Vectors.norm(duals)));
    double[] squares = new double[duals.length];
    Arrays.setAll(squares, i -> (duals[i] / unit) * (duals[i] / unit));
    Arrays.setAll(sizes, j -> sizes[j] + unit * Math.sqrt(columns.squaredNorm(j, squares)));
  }

  private void addToObjective(double part) {
    objective += part;
    magnitude += Math.abs(part);
  }

  private void addFunction(SmoothFunction function) {
    IntToDoubleFunction point = j -> x[j];
    double value = function.value(point);
    addToObjective(value);
    tangentConstant += value;
    for (int j = 0; j < x.length; j++) {
      double slope = function.partial(point, j);
      fixedSlopes[j] -= slope;
      tangentConstant -= slope * x[j];
    }
  }

  private void addLoss(LossRows loss, double[] givenSlopes, double[] gradient) {
    double[] r = problem.passes().times(loss.columns(), x);
    double[] v = new double[r.length];
    addToObjective(loss.value(r));
    loss.gradient(r, v);
    double[] wanted = free.balancing(coupledGradient);
    boolean balanced = wanted != null;
    if (wanted != null || (givenSlopes.length > 0 && loss.isQuadratic())) {
      // Take the tangent where the loss has the wanted slope.
      for (int i = 0; i < r.length; i++) {
        double slope = wanted == null ? givenSlopes[loss.offset() + i] : wanted[i];
        double curvature = loss.scalars()[i].curvature();
        r[i] += curvature > 0 ? (slope - v[i]) / curvature : 0;
      }
      loss.gradient(r, v);
    }
    balanced = balanced || free.balance(r, v);
    conjugates += Vectors.dot(v, r) - loss.value(r);
    problem.passes().addTransposeTimes(loss.columns(), v, gradient);
    if (balanced) {
      Arrays.stream(free.indices()).forEach(j -> gradient[j] = -coupledGradient[j]);
    }
    lossSlopes.add(v);
  }

  private void addCoupled(CoupledRows term, double[] stacked) {
    double[] r = problem.passes().times(term.columns(), x);
    double[] nearest = r.clone();
    term.h().project(nearest);
    addToObjective(term.h().value(nearest));
    double[] y = term.part(stacked);
    double balance = Vectors.norm(r) / Vectors.norm(y);
    double step = balance > 0 && Double.isFinite(balance) ? balance : 1;
    Conjugates h = new Conjugates(term.h());
    conjugates += h.valueNear(y, r, i -> step);
    unknownConjugate |= h.metUnknown();
    for (int i = 0; i < r.length; i++) {
      double violation = r[i] - nearest[i];
      worstViolation = Math.max(worstViolation, Math.abs(violation));
      violationCost += y[i] * violation;
      images[term.offset() + i] = r[i];
      nearestImages[term.offset() + i] = nearest[i];
    }
    problem.passes().addTransposeTimes(term.columns(), y, coupledGradient);
    multipliers.add(y);
  }
}
