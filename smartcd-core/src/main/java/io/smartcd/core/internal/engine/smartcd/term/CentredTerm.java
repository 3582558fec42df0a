package io.smartcd.core.internal.engine.smartcd.term;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.cd.Centring;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.CoupledRows;
import io.smartcd.core.internal.problem.Curvatures;

/**
 * A quadratic loss φ(Mx) and one equality a·x = b, with the columns of M under a {@link Centring}.
 * Beside the loss's residuals, an iteration needs only s = a·x − b and t = μ·(that residual).
 */
final class CentredTerm extends Term implements SmoothableLoss {

  // A constant row has no centred norm, yet its rounding errors must not drown the other rows.
  private static final double LEAST_SHARE = 1e-6;

  private final QuadraticLossTerm loss;
  private final int offset;
  private final double[] a;
  private final double b;

  private final Centring centring;
  private final double[] p;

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
    a = equality.row(0);
    b = equality.h().onlyPoint(0);
    centring = new Centring(Centring.plainMean(loss.columns, a, loss.passes), a.length);
    p = centring.p;
    centring.reweigh(loss.weights());
  }

  @Override
  public double[] rowCurvatures() {
    double[] totals = loss.rowCurvatures();
    double squaredA = Vectors.dot(a, a);
    for (int i = 0; i < totals.length; i++) {
      double common = squaredA * centring.mean[i] * centring.mean[i] * loss.curvatures()[i];
      totals[i] = Math.max(totals[i] - common, LEAST_SHARE * totals[i]);
    }
    return totals;
  }

  @Override
  public void smooth(double[] shares) {
    loss.smooth(shares);
    centring.reweigh(loss.weights());
  }

  @Override
  public double measure(int j) {
    p[j] = loss.residuals.dot(j, centring.weightedMean);
    return Centring.squaredNorm(loss.measure(j), a[j], p[j], centring.squaredMean());
  }

  @Override
  public double partial(int j, double c, double inverseBeta) {
    double s = c * su + sz;
    double y = centre + (inverseBeta + centring.squaredMean()) * s - (c * tu + tz);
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
    centre = y[offset] + centring.multiplierShift(loss.duals);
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
    centring.centre(loss.duals, evaluatedS);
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
  public double smoothedRowError() {
    return loss.smoothedRowError();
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

  private double originalMultiplier() {
    return multiplier - centring.multiplierShift(loss.duals);
  }

  private void rebuildT() {
    tu = 0;
    tz = 0;
    for (int i = 0; i < centring.mean.length; i++) {
      tz += centring.mean[i] * loss.residuals.at(i, 0);
    }
  }
}
