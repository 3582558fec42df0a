package io.smartcd.core.internal.problem;

import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.VectorLoss;
import java.util.Arrays;

/** The Hessian of a loss at a point, which is diag(d) − u u' on each block of consecutive rows. */
public final class LossHessian {
  /** The length of a block, which is 1 for scalar losses. */
  public final int outputs;

  public final double[] diagonal;
  public final double[] rankOne;

  /** Evaluates the Hessian at r = Mx. */
  public LossHessian(LossRows loss, double[] r) {
    outputs = loss.outputs();
    diagonal = new double[r.length];
    rankOne = new double[r.length];
    VectorLoss vector = loss.vector();
    if (vector instanceof BlockLossSum sum) {
      fill(sum, r);
    } else if (vector != null) {
      vector.hessian(r, diagonal, rankOne);
    } else {
      Arrays.setAll(diagonal, i -> Math.max(0, loss.scalars()[i].secondDerivative(r[i])));
    }
  }

  /** Returns the product with v. */
  public double[] times(double[] v) {
    double[] product = new double[v.length];
    for (int from = 0; from < v.length; from += outputs) {
      double along = 0;
      for (int i = from; i < from + outputs; i++) {
        along += rankOne[i] * v[i];
      }
      for (int i = from; i < from + outputs; i++) {
        product[i] = diagonal[i] * v[i] - rankOne[i] * along;
      }
    }
    return product;
  }

  /**
   * Returns a diagonal matrix that is at least the Hessian. On each block it is d or Gershgorin's
   * bound, whichever has the smaller trace.
   */
  public double[] majoriser() {
    double[] bound = diagonal.clone();
    for (int from = 0; from < bound.length; from += outputs) {
      double sum = 0;
      double squares = 0;
      for (int i = from; i < from + outputs; i++) {
        sum += Math.abs(rankOne[i]);
        squares += rankOne[i] * rankOne[i];
      }
      for (int i = from; i < from + outputs && sum * sum < 2 * squares; i++) {
        double size = Math.abs(rankOne[i]);
        bound[i] = Math.max(0, diagonal[i] + size * (sum - 2 * size));
      }
    }
    return bound;
  }

  private void fill(BlockLossSum sum, double[] r) {
    double[] block = new double[outputs];
    double[] d = new double[outputs];
    double[] u = new double[outputs];
    for (int row = 0; row < sum.rows().size(); row++) {
      double weight = sum.weight(row);
      if (weight > 0) {
        System.arraycopy(r, row * outputs, block, 0, outputs);
        sum.rows().get(row).hessian(block, d, u);
        double root = Math.sqrt(weight);
        for (int k = 0; k < outputs; k++) {
          diagonal[row * outputs + k] = weight * d[k];
          rankOne[row * outputs + k] = root * u[k];
        }
      }
    }
  }
}
