package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * A change of variables β = Tx after which the normal equations of a matrix are safe to solve, with
 * the Cholesky factor L of T'GT, for the Gram matrix G = A'DA.
 *
 * <p>A column that nearly depends on earlier ones is replaced by what Gram-Schmidt leaves of it, or
 * by zeros if that is rounding. The other columns, which are usually all, are left as they are.
 */
final class ColumnBasis {
  // A column is replaced if the earlier ones leave less than this share of its squared norm.
  private static final double CANCELLED = 1e-4;
  // What is left of a dependent column is rounding, which must not be scaled up into a feature.
  private static final double DEPENDENT = 1e-11;
  // The variance that a random direction has where G has none, far above 1 and below 1 / DEPENDENT.
  private static final double UNDETERMINED = 1e6;
  private static final double UNSEEN = 1e100;

  // The columns of T. Those of the dropped columns span the null space of A.
  private final double[][] transform;
  private final double[][] lower;
  private final double[] firstNorms;

  /** Changes a matrix whose columns have already been divided by these units. */
  ColumnBasis(TallMatrix matrix, double[] units, double[][] d) {
    int width = matrix.width;
    transform = new double[width][width];
    lower = new double[width][width];
    firstNorms = new double[width];
    double[][] gram = matrix.gram(d);
    for (int j = 0; j < width; j++) {
      transform[j][j] = 1 / units[j];
      firstNorms[j] = Math.sqrt(gram[j][j]);
      while (!factorRow(j, gram[j])) {
        orthogonalise(matrix, j);
        double[] products = matrix.gramColumn(j, d);
        for (int k = 0; k < width; k++) {
          gram[Math.max(j, k)][Math.min(j, k)] = products[k];
        }
      }
      if (isDropped(j)) {
        matrix.scale(j, 0);
      }
    }
  }

  /** Returns Tx. */
  double[] original(double[] x) {
    double[] beta = new double[x.length];
    for (int j = 0; j < x.length; j++) {
      Vectors.add(x[j], transform[j], beta);
    }
    return beta;
  }

  /**
   * Returns √(e'G⁻¹e) for e = A'u, or infinity if e has more than rounding in the null space of G.
   *
   * @param size at least the Euclidean norm of u
   */
  double dualNorm(double[] e, double size) {
    double[] changed = new double[e.length];
    for (int j = 0; j < e.length; j++) {
      changed[j] = DenseLines.dot(transform[j], e);
      if (isDropped(j) && Math.abs(changed[j]) > DEPENDENT * firstNorms[j] * size) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return changedDualNorm(changed);
  }

  /** Returns the same norm of T'e, which it overwrites. */
  double changedDualNorm(double[] changed) {
    solveLower(changed, changed.length);
    return Vectors.norm(changed);
  }

  /** Draws from the normal distribution of covariance G⁻¹, so that E (a·d)² is a's leverage. */
  double[] randomDirection(SplittableRandom random) {
    double[] x = new double[lower.length];
    Arrays.setAll(x, j -> random.nextGaussian());
    double[] free = x.clone();
    solveUpper(x, x.length);
    for (int j = 0; j < x.length; j++) {
      if (isDropped(j)) {
        x[j] = free[j] * (firstNorms[j] > 0 ? UNDETERMINED / firstNorms[j] : UNSEEN);
      }
    }
    return original(x);
  }

  private boolean isDropped(int j) {
    return lower[j][j] == 0;
  }

  /** Finds row j of L, and returns false if too many digits cancel in its pivot. */
  private boolean factorRow(int j, double[] products) {
    if (!(Math.sqrt(products[j]) > DEPENDENT * firstNorms[j])) {
      Arrays.fill(lower[j], 0);
      return true;
    }
    System.arraycopy(products, 0, lower[j], 0, j);
    solveLower(lower[j], j);
    double left = products[j] - DenseLines.dot(lower[j], lower[j], j);
    lower[j][j] = Math.sqrt(Math.max(0, left));
    return !(left < CANCELLED * products[j]);
  }

  private void orthogonalise(TallMatrix matrix, int j) {
    double[] amounts = lower[j].clone();
    solveUpper(amounts, j);
    matrix.subtract(amounts, j);
    for (int k = 0; k < j; k++) {
      Vectors.add(-amounts[k], transform[k], transform[j]);
    }
  }

  private void solveLower(double[] b, int length) {
    for (int k = 0; k < length; k++) {
      b[k] = isDropped(k) ? 0 : (b[k] - DenseLines.dot(lower[k], b, k)) / lower[k][k];
    }
  }

  private void solveUpper(double[] b, int length) {
    for (int i = length - 1; i >= 0; i--) {
      b[i] = isDropped(i) ? 0 : b[i] / lower[i][i];
      for (int k = 0; k < i; k++) {
        b[k] -= b[i] * lower[i][k];
      }
    }
  }
}
