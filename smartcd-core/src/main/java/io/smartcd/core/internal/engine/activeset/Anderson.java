package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linalg.UpdatableCholesky;
import java.util.Arrays;

/**
 * Anderson extrapolation of a few iterates: the combination with weights of sum 1 whose differences
 * cancel best, as in skglm.
 */
final class Anderson {
  private static final int MEMORY = 5;

  private final double[][] iterates;
  private final double[][] differences;
  private final UpdatableCholesky factor = new UpdatableCholesky();
  private final double[] weights = new double[MEMORY];
  private int count;

  Anderson(int length) {
    iterates = new double[MEMORY + 1][length];
    differences = new double[MEMORY][length];
  }

  /**
   * Notes an iterate. When it has enough, it writes their extrapolation, starts afresh and returns
   * true.
   */
  boolean extrapolates(double[] x, double[] out) {
    System.arraycopy(x, 0, iterates[count], 0, x.length);
    if (count > 0) {
      System.arraycopy(x, 0, differences[count - 1], 0, x.length);
      Vectors.add(-1, iterates[count - 1], differences[count - 1]);
    }
    if (count++ < MEMORY) {
      return false;
    }
    count = 0;
    factor.truncate(0);
    factor.append(
        MEMORY,
        (row, entries) ->
            Arrays.setAll(
                entries, other -> DenseKernel.BEST.dot(differences[row], differences[other])));
    Arrays.fill(weights, 1);
    factor.solve(weights);
    double total = Vectors.sum(weights);
    Arrays.fill(out, 0);
    for (int k = 0; k < MEMORY; k++) {
      Vectors.add(weights[k] / total, iterates[k + 1], out);
    }
    return Vectors.isFinite(out);
  }
}
