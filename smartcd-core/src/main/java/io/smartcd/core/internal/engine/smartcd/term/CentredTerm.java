package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.Arrays;

/**
 * A quadratic loss φ(Mx) and one equality a·x = b, with the columns of M centred implicitly.
 *
 * <p>Where the equality holds, Mx = Mx − μ s for s = a·x − b and any μ. Taking μ = Ma / ‖a‖²
 * removes the columns' common part, which lengthens every step, and keeps M sparse: an iteration
 * needs only s, t = μ·(the loss's residual) and p_j = M_j·Wμ, for W the rows' curvatures. The
 * multiplier of the centred problem is y + μ·v, for v the loss's slopes.
 */
final class CentredTerm extends Term implements SmoothableLoss {
  // A centred norm is the difference of sums this much larger, so rounding could make it negative.
  private static final double CANCELLATION = 1e-12;
  // A constant row has no centred norm, yet its rounding errors must not drown the other rows.
  private static final double LEAST_STIFFNESS = 1e-6;

  private final QuadraticLossTerm loss;
  private final int offset;
  private final double[] a;
  private final double b;
  private final double[] mean;
  private final double[] weightedMean;
  private final double[] p;
  private double meanCurvature;
  private double su;
  private double sz;
  private double tu;
  private double tz;
  private double centre;
  private double evaluatedS;
  private double multiplier;

  CentredTerm(QuadraticLossTerm loss, CoupledRows equality) {
    this.loss = loss;
    offset = equality.offset();
    a = new double[equality.columns().count()];
    Passes.SERIAL.addTransposeTimes(equality.columns(), new double[] {1}, a);
    b = equality.h().onlyPoint(0);
    mean = Vectors.scaled(1 / Vectors.dot(a, a), Passes.SERIAL.times(loss.columns, a));
    p = new double[a.length];
    weightedMean = new double[mean.length];
    weighMean();
  }

  @Override
  public double[] rowStiffness() {
    double[] stiffness = loss.rowStiffness();
    double squaredA = Vectors.dot(a, a);
    for (int i = 0; i < stiffness.length; i++) {
      double common = squaredA * mean[i] * mean[i] * loss.curvatures()[i];
      stiffness[i] = Math.max(stiffness[i] - common, LEAST_STIFFNESS * stiffness[i]);
    }
    return stiffness;
  }

  @Override
  public void soften(double[] shares) {
    loss.soften(shares);
    weighMean();
  }

  @Override
  public double measure(int j) {
    p[j] = loss.residuals.dot(j, weightedMean);
    double outer = loss.measure(j) + a[j] * a[j] * meanCurvature;
    return Math.max(outer - 2 * a[j] * p[j], CANCELLATION * outer);
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    double s = c * su + sz;
    double y = centre + (inverseBeta + meanCurvature) * s - (c * tu + tz);
    return loss.partial(j, c, inverseBeta) - p[j] * s + a[j] * y;
  }

  @Override
  public void move(int j, double du, double dz) {
    loss.move(j, du, dz);
    su += a[j] * du;
    sz += a[j] * dz;
    tu += p[j] * du;
    tz += p[j] * dz;
  }

  @Override
  public void start(double[] x, double[] y, double[] lossSlopes) {
    loss.start(x, y, lossSlopes);
    su = 0;
    sz = Vectors.dot(a, x) - b;
    centre = y[offset] + Vectors.dot(mean, loss.duals);
    rebuildT();
  }

  @Override
  public void fold(double c) {
    loss.fold(c);
    sz += c * su;
    su = 0;
    rebuildT();
  }

  @Override
  public void evaluate(double c, double inverseBeta) {
    loss.evaluate(c, inverseBeta);
    evaluatedS = c * su + sz;
    for (int i = 0; i < mean.length; i++) {
      loss.duals[i] -= weightedMean[i] * evaluatedS;
    }
    multiplier = centre + inverseBeta * evaluatedS;
  }

  @Override
  public void addGradient(int[] variables, int count, double[] gradient) {
    double y = originalMultiplier();
    for (int k = 0; k < count; k++) {
      gradient[variables[k]] += a[variables[k]] * y;
    }
    loss.addGradient(variables, count, gradient);
  }

  @Override
  public void writeDuals(double[] y, double[] lossSlopes) {
    loss.writeDuals(y, lossSlopes);
    y[offset] = originalMultiplier();
  }

  @Override
  public double slopeError() {
    return loss.slopeError();
  }

  @Override
  public double multiplierError(double inverseBeta) {
    return inverseBeta * evaluatedS * evaluatedS;
  }

  @Override
  public double multiplierMove() {
    return (multiplier - centre) * (multiplier - centre);
  }

  @Override
  public void recentre() {
    loss.recentre();
    centre = multiplier;
    rebuildT();
  }

  @Override
  public void addCurvatures(BlockNorms norms, Curvatures curvatures) {
    for (int j = 0; j < a.length; j++) {
      curvatures.smooth()[j] += measure(j);
      curvatures.coupling()[j] += a[j] * a[j];
    }
  }

  private void weighMean() {
    Arrays.setAll(weightedMean, i -> loss.weights()[i] * mean[i]);
    meanCurvature = Vectors.dot(weightedMean, mean);
  }

  private double originalMultiplier() {
    return multiplier - Vectors.dot(mean, loss.duals);
  }

  private void rebuildT() {
    tu = 0;
    tz = 0;
    for (int i = 0; i < mean.length; i++) {
      tz += mean[i] * loss.residuals.at(i, 0);
    }
  }
}
