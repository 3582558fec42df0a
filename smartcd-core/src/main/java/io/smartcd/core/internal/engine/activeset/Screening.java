package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import io.smartcd.core.internal.linear.BlockPenalty;
import io.smartcd.core.internal.linear.DataFit;
import io.smartcd.core.internal.linear.RowFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The gradient of every block, computed only where it may matter. Safe screening, by
 * Cauchy-Schwarz: |Δg_j| ≤ ‖z_j‖ Σ ‖Δv‖ over the moves of the dual point since g_j was computed.
 */
final class Screening {
  // Blocks within this share of their threshold are computed, so that the next strength sees them.
  private static final double NEAR = 0.9;

  // Z'v + multiplier × a, and the blocks on which it is up to date.
  final double[] gradient;
  final int[] listed;
  int count;
  private final ModelSet set;
  private final BlockPenalty penalty;
  private final int[] candidates;
  private final double[] norms;
  private final double[] correlations;
  // For each block, its pull less its norm times the travel when that was computed.
  private final double[] slack;
  private final int[] variables;
  private final double[] pulls;
  private double[][] lastDuals = {};
  private double travel;

  Screening(ModelSet set, DataFit fit) {
    this.set = set;
    penalty = set.penalty;
    norms = new double[penalty.blocks()];
    Arrays.setAll(norms, block -> normOf(block, fit));
    // An empty column stays at 0, unless an equality or an operator moves it.
    boolean inert = penalty.own == null && penalty.equality.length == 0;
    candidates =
        IntStream.range(0, norms.length)
            .filter(block -> !inert || norms[block] != 0 || penalty.isFree(block))
            .toArray();
    gradient = new double[penalty.variables()];
    correlations = new double[gradient.length];
    variables = new int[gradient.length];
    slack = Vectors.filled(norms.length, Double.POSITIVE_INFINITY);
    pulls = new double[norms.length];
    listed = new int[norms.length];
  }

  /** Brings up to date the working set, and every block that is not sure to stay at 0. */
  void refresh(DataFit fit, double multiplier) {
    boolean screens =
        fit instanceof RowFit rows
            && rows.features.columns() != null
            && penalty.own == null
            && penalty.equality.length == 0;
    travel += screens ? moveOf(((RowFit) fit).duals()) : 0;
    count = 0;
    int size = 0;
    for (int block : candidates) {
      if (!(screens && slack[block] + norms[block] * travel < NEAR * penalty.l1(block))
          || set.holds(block)) {
        listed[count++] = block;
        for (int j = penalty.start(block); j < penalty.end(block); j++) {
          variables[size++] = j;
        }
      }
    }
    fit.correlate(variables, size, correlations);
    for (int k = 0; k < size; k++) {
      int j = variables[k];
      gradient[j] = correlations[j] + (multiplier == 0 ? 0 : multiplier * penalty.equality[j]);
    }
    for (int k = 0; k < count; k++) {
      int block = listed[k];
      pulls[block] = penalty.pull(block, gradient, penalty.start(block));
      slack[block] = pulls[block] - norms[block] * travel;
    }
  }

  /** Returns Z'v on the working set, which must not have gained a block that was not listed. */
  double[] correlationsOnSet() {
    return set.gather(correlations);
  }

  /** Returns a block's last pull over the least that moves it from 0. */
  double urge(int block) {
    ScalarFunction own = penalty.own;
    if (own == null) {
      return pulls[block] / penalty.l1(block);
    }
    // An operator's threshold is found from how far its prox takes the pull back.
    double slope = -gradient[penalty.start(block)] / penalty.l1(block);
    double moved = own.prox(2 * slope, 1);
    return own.prox(slope, 1) != 0
        ? 1 + Math.abs(slope)
        : moved == 0 ? 0 : Math.min(1, Math.abs(slope / (2 * slope - moved)));
  }

  /**
   * Adds the blocks of greatest urge to the working set, and returns how many.
   *
   * @param least the urge that calls for any to be added
   * @param fewest how many are then added at least, if so many are listed
   */
  int admit(double least, int fewest, int most) {
    long[] ranked = new long[count];
    int size = 0;
    int wanted = 0;
    for (int k = 0; k < count; k++) {
      double urge = set.holds(listed[k]) ? -1 : urge(listed[k]);
      wanted += urge > least ? 1 : 0;
      if (urge > least || (fewest > 0 && urge >= 0)) {
        ranked[size++] = (long) Float.floatToRawIntBits((float) urge) << Integer.SIZE | listed[k];
      }
    }
    if (wanted == 0) {
      return 0;
    }
    int taken = Math.min(size, Math.max(fewest, Math.min(most, wanted)));
    Arrays.sort(ranked, 0, size);
    int[] chosen = new int[taken];
    for (int k = 0; k < taken; k++) {
      chosen[k] = (int) ranked[size - 1 - k];
    }
    set.add(chosen, taken);
    return taken;
  }

  private double normOf(int block, DataFit fit) {
    double squares = 0;
    for (int j = penalty.start(block); j < penalty.end(block); j++) {
      squares += fit.norm(j) * fit.norm(j);
    }
    return Math.sqrt(squares);
  }

  /** Returns the farthest that one output's duals have moved. */
  private double moveOf(double[][] duals) {
    if (lastDuals.length == 0) {
      lastDuals = new double[duals.length][duals[0].length];
    }
    double farthest = 0;
    for (int k = 0; k < duals.length; k++) {
      Vectors.add(-1, duals[k], lastDuals[k]);
      farthest = Math.max(farthest, DenseKernel.BEST.dot(lastDuals[k], lastDuals[k]));
      System.arraycopy(duals[k], 0, lastDuals[k], 0, duals[k].length);
    }
    return Math.sqrt(farthest);
  }
}
