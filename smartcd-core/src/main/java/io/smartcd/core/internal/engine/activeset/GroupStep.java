package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.SymmetricEigen;
import java.util.Arrays;

/**
 * Minimises g·d + d'Hd / 2 + l1 ‖x + d‖ + ridge ‖x + d‖² / 2 over one block. In the eigenvectors of
 * H that is a scalar equation in ‖x + d‖, which Newton's method solves, as in adelie.
 */
final class GroupStep {
  // A larger block takes the step of a diagonal that majorises H.
  private static final int MOST_DIAGONALISED = 64;
  // An eigenvalue below this share of the largest is rounding.
  private static final double NULL_SHARE = 1e-12;
  private static final int MOST_NEWTON_STEPS = 50;

  private final double[] values;
  // None if they are the axes.
  private final double[][] vectors;
  private final double[] units;
  private final double[] rotated;
  private final double largest;

  /**
   * Overwrites H.
   *
   * @param free whether the block has no penalty, so that its variables may be rescaled
   */
  GroupStep(double[][] hessian, boolean free, boolean nonnegative) {
    int size = hessian.length;
    units = new double[size];
    Arrays.setAll(units, k -> free && hessian[k][k] > 0 ? 1 / Math.sqrt(hessian[k][k]) : 1);
    for (int k = 0; k < size; k++) {
      for (int l = 0; l < size; l++) {
        hessian[k][l] *= units[k] * units[l];
      }
    }
    if (free || (size <= MOST_DIAGONALISED && !nonnegative)) {
      SymmetricEigen eigen = new SymmetricEigen(hessian);
      values = eigen.values;
      vectors = eigen.vectors;
    } else {
      values = Arrays.stream(hessian).mapToDouble(Vectors::l1Norm).toArray();
      vectors = new double[0][];
    }
    largest = Vectors.maxNorm(values);
    rotated = new double[size];
  }

  /** Returns how many eigenvalues are below a share of the largest. */
  long countBelow(double share) {
    return Arrays.stream(values).filter(value -> !(value > share * largest)).count();
  }

  /**
   * Replaces the gradient of a free block by its Newton step, with no move along a null direction.
   */
  void solve(double[] gradient) {
    for (int k = 0; k < rotated.length; k++) {
      gradient[k] *= units[k];
    }
    for (int k = 0; k < rotated.length; k++) {
      rotated[k] =
          values[k] > NULL_SHARE * largest ? -DenseLines.dot(vectors[k], gradient) / values[k] : 0;
    }
    rotateBack(gradient);
  }

  /** Replaces the gradient by the block's new value, given its present one from an offset on. */
  void minimise(
      double[] gradient, double[] x, int from, double l1, double ridge, boolean nonnegative) {
    double squares = 0;
    for (int k = 0; k < rotated.length; k++) {
      double pull = pull(k, gradient, x, from);
      rotated[k] = (nonnegative && pull < 0) || !(values[k] > NULL_SHARE * largest) ? 0 : pull;
      squares += rotated[k] * rotated[k];
    }
    double norm = squares <= l1 * l1 ? 0 : norm(l1, ridge);
    for (int k = 0; k < rotated.length; k++) {
      rotated[k] =
          norm == 0 || rotated[k] == 0 ? 0 : rotated[k] * norm / ((values[k] + ridge) * norm + l1);
    }
    rotateBack(gradient);
  }

  /** Returns an entry of Hx − g in the eigenvectors. */
  private double pull(int k, double[] gradient, double[] x, int from) {
    if (vectors.length == 0) {
      return values[k] * x[from + k] - gradient[k];
    }
    double sum = 0;
    for (int l = 0; l < rotated.length; l++) {
      sum += vectors[k][l] * (values[k] * x[from + l] - gradient[l]);
    }
    return sum;
  }

  /**
   * Solves Σ p_k² / ((λ_k + ridge) h + l1)² = 1 for h, in the form 1 / √Σ = 1, which is nearly
   * linear.
   */
  private double norm(double l1, double ridge) {
    double h = l1 == 0 ? 1 : 0;
    for (int steps = 0; steps < MOST_NEWTON_STEPS && l1 > 0; steps++) {
      double sum = 0;
      double slope = 0;
      for (int k = 0; k < rotated.length; k++) {
        double inverse = 1 / ((values[k] + ridge) * h + l1);
        double term = rotated[k] * inverse * rotated[k] * inverse;
        sum += term;
        slope += term * inverse * (values[k] + ridge);
      }
      double move = sum * (Math.sqrt(sum) - 1) / slope;
      h += move;
      if (!(move > 1e-13 * h)) {
        break;
      }
    }
    return h;
  }

  private void rotateBack(double[] out) {
    for (int l = 0; l < rotated.length; l++) {
      double sum = vectors.length == 0 ? rotated[l] : 0;
      for (int k = 0; k < vectors.length; k++) {
        sum += rotated[k] * vectors[k][l];
      }
      out[l] = sum * units[l] + 0.0;
    }
  }
}
