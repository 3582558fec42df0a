package io.smartcd.core.internal.engine.quantile;

import static io.smartcd.core.internal.engine.quantile.TallMatrix.BAND;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseCholesky;
import io.smartcd.core.internal.linalg.DenseKernel;
import java.util.Arrays;

/**
 * Mehrotra's predictor-corrector method for a {@link ReducedLp}, which is known in quantile
 * regression as the Frisch-Newton method. The slacks s = u − lower and t = upper − u have the
 * multipliers z and w, with w − z = r − Ax throughout. For targets c_z of the change in sz and c_w
 * of that in tw, a Newton step is
 *
 * <pre>
 * A'DA dx = A'(Dρ + u),    du = D (ρ − A dx),    D = 1 / (z/s + w/t),    ρ = c_z/s − c_w/t.
 * </pre>
 */
final class FrischNewton {
  // These were chosen on real and generated tables, at quantiles from 0.1 to 0.999.
  // The share of the way to the boundary that a step goes.
  private static final double DAMPING = 0.9995;
  // The first μ, as a share of a row's mean loss.
  private static final double FIRST_MU = 0.25;
  // A predictor shorter than this overstates the second-order term, which is then scaled down.
  private static final double SHORT_STEP = 1.0 / 3;

  private final ReducedLp lp;
  private final TallMatrix matrix;
  private final Band[] bands;
  private final double[][] d;
  private final double[] x;
  private double gap;
  private double objective;
  private double infeasibility;
  // The largest shares of themselves that the slacks, and the multipliers, lose in a full step.
  private double primalFall;
  private double dualFall;

  /**
   * Starts at x = 0, with each u_i on the central path of its own residual. The fallback stands for
   * a row's loss if every residual is 0.
   */
  FrischNewton(ReducedLp lp, ColumnBasis basis, double fallbackLoss) {
    this.lp = lp;
    matrix = lp.matrix;
    x = new double[matrix.width];
    d = matrix.newVector();
    bands = new Band[d.length];
    double mu = FIRST_MU * lp.typicalLoss(fallbackLoss);
    double[] sums = new double[x.length];
    for (int b = 0; b < bands.length; b++) {
      bands[b] = new Band(b);
      bands[b].start(mu);
      matrix.addDots(b, bands[b].u, sums);
    }
    infeasibility = basis.changedDualNorm(sums);
    measure();
  }

  /** Returns the complementarity s·z + t·w, which is the duality gap once A'u = 0. */
  double gap() {
    return gap;
  }

  /** Returns the objective of the regression, to within the gap. */
  double objective() {
    return objective;
  }

  /** Returns the dual norm that A'u would have without rounding. */
  double infeasibility() {
    return infeasibility;
  }

  double[] x() {
    return x;
  }

  /** Returns u_i, measured from its nearer bound. */
  double dual(int row) {
    Band band = bands[row / BAND];
    int i = row % BAND;
    return band.s[i] < band.t[i] ? band.lower[i] + band.s[i] : band.upper[i] - band.t[i];
  }

  /** Takes a step, unless rounding has left none that is finite. */
  boolean step() {
    double[] dx = new double[x.length];
    for (Band band : bands) {
      band.predictorSide(dx);
    }
    double[][] gram = matrix.gram(d);
    DenseCholesky normal =
        new DenseCholesky(Arrays.stream(gram).map(double[]::clone).toArray(double[][]::new));
    normal.solve(dx);
    primalFall = 0;
    dualFall = 0;
    for (Band band : bands) {
      band.predict(dx);
    }
    double affinePrimal = 1 / Math.max(1, primalFall);
    double affineDual = 1 / Math.max(1, dualFall);
    double left = 0;
    for (Band band : bands) {
      left += band.gapAfter(affinePrimal, affineDual);
    }
    double mu = Math.pow(Math.min(1, left / gap), 3) * gap / (2.0 * matrix.rows);
    double share = Math.min(1, Math.sqrt(affinePrimal * affineDual) / SHORT_STEP);
    Arrays.fill(dx, 0);
    for (Band band : bands) {
      band.correctorSide(mu, share, dx);
    }
    solveRefined(gram, normal, dx);
    primalFall = 0;
    dualFall = 0;
    for (Band band : bands) {
      band.correct(dx);
    }
    double primal = Math.min(1, DAMPING / primalFall);
    double dual = Math.min(1, DAMPING / dualFall);
    if (!Vectors.isFinite(dx) || !(primal > 0 && dual > 0)) {
      return false;
    }
    for (Band band : bands) {
      band.move(primal, dual);
    }
    Vectors.add(dual, dx, x);
    infeasibility *= 1 - primal;
    measure();
    return true;
  }

  /** One step of iterative refinement removes the factor's ridge, which would show in A'u. */
  private static void solveRefined(double[][] lower, DenseCholesky factor, double[] side) {
    double[] residual = side.clone();
    factor.solve(side);
    for (int j = 0; j < side.length; j++) {
      residual[j] -= DenseLines.dot(lower[j], side, j + 1);
      for (int k = 0; k < j; k++) {
        residual[k] -= lower[j][k] * side[j];
      }
    }
    factor.solve(residual);
    Vectors.add(1, residual, side);
  }

  private void measure() {
    DenseKernel kernel = DenseKernel.BEST;
    gap = 0;
    objective = 0;
    for (Band band : bands) {
      gap += kernel.dot(band.s, band.z) + kernel.dot(band.t, band.w);
      objective += kernel.dot(band.upper, band.w) - kernel.dot(band.lower, band.z);
    }
  }

  /**
   * The variables of one band of rows. Its loops are short, or the JIT would not vectorise them.
   */
  private final class Band {
    private final int index;
    private final double[] lower;
    private final double[] upper;
    private final double[] u;
    private final double[] s;
    private final double[] t;
    private final double[] z;
    private final double[] w;
    private final double[] overS;
    private final double[] overT;
    private final double[] du;
    // Until a direction is known, these hold c_z/s and c_w/t.
    private final double[] dz;
    private final double[] dw;

    Band(int index) {
      this.index = index;
      lower = lp.lower[index];
      upper = lp.upper[index];
      int length = lower.length;
      u = new double[length];
      s = new double[length];
      t = new double[length];
      z = new double[length];
      w = new double[length];
      overS = new double[length];
      overT = new double[length];
      du = new double[length];
      dz = new double[length];
      dw = new double[length];
    }

    /** Solves sz = tw = μ and w − z = r, by the root of a quadratic that does not cancel. */
    void start(double mu) {
      double[] r = lp.residuals[index];
      for (int i = 0; i < r.length; i++) {
        double box = upper[i] - lower[i];
        double half = Math.abs(r[i]) * box / (2 * mu);
        double near = box / (1 + half + Math.sqrt(1 + half * half));
        s[i] = r[i] > 0 ? box - near : near;
        t[i] = r[i] > 0 ? near : box - near;
        z[i] = mu / s[i];
        w[i] = mu / t[i];
        u[i] = lower[i] + s[i];
      }
    }

    /** Finds D, and adds to the right-hand side for c_z = −sz and c_w = −tw. */
    void predictorSide(double[] side) {
      double[] own = d[index];
      for (int i = 0; i < s.length; i++) {
        overS[i] = 1 / s[i];
        overT[i] = 1 / t[i];
      }
      for (int i = 0; i < s.length; i++) {
        own[i] = 1 / (z[i] * overS[i] + w[i] * overT[i]);
      }
      for (int i = 0; i < s.length; i++) {
        dz[i] = -z[i];
        dw[i] = -w[i];
      }
      addSide(side);
    }

    /** In the predictor, −dz/z = 1 + du/s and −dw/w = 1 − du/t. */
    void predict(double[] dx) {
      findDirection(dx);
      double least = 0;
      double most = -1;
      for (int i = 0; i < s.length; i++) {
        double ofS = du[i] * overS[i];
        double ofT = -du[i] * overT[i];
        if (ofS < least || ofT < least) {
          least = Math.min(ofS, ofT);
        }
        if (ofS > most || ofT > most) {
          most = Math.max(ofS, ofT);
        }
      }
      primalFall = Math.max(primalFall, -least);
      dualFall = Math.max(dualFall, 1 + most);
    }

    double gapAfter(double primal, double dual) {
      double sum = 0;
      for (int i = 0; i < s.length; i++) {
        double move = primal * du[i];
        sum += (s[i] + move) * (z[i] + dual * dz[i]) + (t[i] - move) * (w[i] + dual * dw[i]);
      }
      return sum;
    }

    /** Adds to the right-hand side for c_z = μ − sz − du dz and c_w = μ − tw + du dw. */
    void correctorSide(double mu, double share, double[] side) {
      for (int i = 0; i < s.length; i++) {
        dz[i] = (mu - share * du[i] * dz[i]) * overS[i] - z[i];
      }
      for (int i = 0; i < s.length; i++) {
        dw[i] = (mu + share * du[i] * dw[i]) * overT[i] - w[i];
      }
      addSide(side);
    }

    void correct(double[] dx) {
      findDirection(dx);
      double primal = primalFall;
      double dual = dualFall;
      for (int i = 0; i < s.length; i++) {
        if (-du[i] > primal * s[i] || du[i] > primal * t[i]) {
          primal = Math.max(-du[i] * overS[i], du[i] * overT[i]);
        }
        if (-dz[i] > dual * z[i] || -dw[i] > dual * w[i]) {
          dual = Math.max(-dz[i] / z[i], -dw[i] / w[i]);
        }
      }
      primalFall = primal;
      dualFall = dual;
    }

    void move(double primal, double dual) {
      Vectors.add(primal, du, u);
      Vectors.add(primal, du, s);
      Vectors.add(-primal, du, t);
      Vectors.add(dual, dz, z);
      Vectors.add(dual, dw, w);
    }

    private void addSide(double[] side) {
      double[] own = d[index];
      for (int i = 0; i < s.length; i++) {
        du[i] = own[i] * (dz[i] - dw[i]) + u[i];
      }
      matrix.addDots(index, du, side);
    }

    private void findDirection(double[] dx) {
      double[] own = d[index];
      matrix.times(index, dx, du);
      for (int i = 0; i < s.length; i++) {
        du[i] = own[i] * (dz[i] - dw[i] - du[i]);
      }
      for (int i = 0; i < s.length; i++) {
        dz[i] -= z[i] * overS[i] * du[i];
      }
      for (int i = 0; i < s.length; i++) {
        dw[i] += w[i] * overT[i] * du[i];
      }
    }
  }
}
