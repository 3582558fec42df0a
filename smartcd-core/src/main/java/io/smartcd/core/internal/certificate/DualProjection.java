package io.smartcd.core.internal.certificate;

import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseCholesky;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossHessian;
import io.smartcd.core.internal.problem.LossRows;
import java.util.Arrays;

/**
 * Projects a loss's dual point v on the plane F'v + rest = 0, where F holds the columns of the
 * unpenalised variables: v −= H F (F'HF)⁻¹ (F'v + rest) for the Hessian H. That is the change of
 * the gradient, to first order, in a Newton step on those variables, so near an optimum it keeps v
 * in the domain of the conjugate.
 */
final class DualProjection {
  // These are not tuned. F'HF may cost this many operations, or this many passes over the data.
  private static final double FREE_OPERATIONS = 1e8;
  private static final double MOST_PASSES = 20;
  // Later rounds are iterative refinement.
  private static final int MOST_ROUNDS = 4;
  // A residual is rounding below this share of its terms.
  private static final double ROUNDING = 1e-13;

  private DualProjection() {}

  /**
   * Returns whether the one loss of a problem, or its Newton model, needs the projection and can
   * afford it. An intercept for each output always can.
   */
  static boolean suits(CompiledProblem problem, int[] free) {
    LossRows loss = problem.losses().get(0);
    if (free.length == 0 || !(loss.needsHessian() || (loss.isModel() && free.length > 1))) {
      return false;
    }
    double count = free.length;
    double entries = Arrays.stream(free).mapToDouble(loss.columns()::entries).sum();
    return (count <= loss.outputs() && count * count <= loss.size())
        || count * (entries + loss.size() + count * count)
            <= Math.max(FREE_OPERATIONS, MOST_PASSES * (double) problem.entries());
  }

  /** Changes the slopes and returns true, unless they cannot reach the plane within the domain. */
  static boolean apply(LossGap at, int[] free, double[] rest, double[] slopes) {
    Lines columns = at.rows.columns();
    double[] step = new double[free.length];
    if (isOnPlane(columns, free, rest, slopes, step)) {
      return true;
    }
    LossHessian hessian = new LossHessian(at.rows, at.arguments);
    DenseCholesky factor = factor(columns, free, hessian);
    double[] v = slopes.clone();
    for (int round = 0; round < MOST_ROUNDS; round++) {
      factor.solve(step);
      double[] move = new double[v.length];
      Passes.SERIAL.add(columns, free, step, move);
      Vectors.add(-1, hessian.times(move), v);
      if (isOnPlane(columns, free, rest, v, step)) {
        boolean inDomain = Double.isFinite(at.gap(1, v));
        System.arraycopy(v, 0, slopes, 0, inDomain ? v.length : 0);
        return inDomain;
      }
    }
    return false;
  }

  /** Writes F'v + rest, and returns whether it is rounding. */
  private static boolean isOnPlane(
      Lines columns, int[] free, double[] rest, double[] v, double[] residual) {
    boolean rounding = true;
    for (int k = 0; k < free.length; k++) {
      int j = free[k];
      CompensatedSum sum = new CompensatedSum(rest[j]);
      double size = Math.abs(rest[j]);
      for (int e = 0, entries = columns.entries(j); e < entries; e++) {
        double term = columns.value(j, e) * v[columns.index(j, e)];
        sum.add(term);
        size += Math.abs(term);
      }
      residual[k] = sum.value();
      rounding &= Math.abs(residual[k]) <= ROUNDING * size && Double.isFinite(size);
    }
    return rounding;
  }

  private static DenseCholesky factor(Lines columns, int[] free, LossHessian hessian) {
    double[][] gram = new double[free.length][free.length];
    double[] column = new double[columns.length()];
    for (int a = 0; a < free.length; a++) {
      Arrays.fill(column, 0);
      columns.addTo(free[a], 1, column);
      double[] image = hessian.times(column);
      for (int b = 0; b <= a; b++) {
        gram[a][b] = Passes.dot(columns, free[b], image);
      }
    }
    return new DenseCholesky(gram);
  }
}
