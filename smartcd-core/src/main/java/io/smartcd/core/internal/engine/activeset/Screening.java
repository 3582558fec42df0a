package io.smartcd.core.internal.engine.activeset;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Features;
import io.smartcd.core.internal.linear.BlockPenalty;
import io.smartcd.core.internal.linear.DataFit;
import io.smartcd.core.internal.linear.RowFit;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The gradient of the blocks, computed only where it may matter. Safe screening by {@link
 * DualAnchors} leaves out those that are sure to stay at 0.
 */
final class Screening {
  // Blocks within this share of their threshold are computed, so that the next strength sees them.
  private static final double NEAR = 0.93;
  // All are computed, which gives a new anchor, once screening keeps this share of those outside
  // the set.
  private static final double MOST_KEPT = 0.2;

  private static final double FAR = 0.5;
  private static final double LEAST_PASSES = 30;

  // Z'v + multiplier × a, and the blocks on which it is up to date.
  final double[] gradient;
  final int[] listed;
  int count;
  private final ModelSet set;
  private final BlockPenalty penalty;
  private final int[] candidates;
  private final double[] norms;
  private final double[] correlations;
  private final DualAnchors anchors = new DualAnchors();
  private final boolean screens;
  private final boolean keepsAll;
  private final int[] variables;
  private final double[] pulls;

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
    keepsAll = !inert || !(fit instanceof RowFit rows) || rows.features.columns() == null;
    // The anchors cost a few passes over the rows and the variables, so they must spare many more.
    screens = penalty.own == null && fit instanceof RowFit own && repaysAnchors(own.features);
    pulls = new double[norms.length];
    listed = new int[norms.length];
  }

  /** Brings up to date the working set, and every block that is not sure to stay at 0. */
  void refresh(DataFit fit, double multiplier) {
    double[][] duals = screens ? ((RowFit) fit).duals() : new double[0][];
    boolean whole = anchors.isEmpty() || !screen(duals, multiplier);
    if (whole) {
      count = candidates.length;
      System.arraycopy(candidates, 0, listed, 0, count);
    }
    int size = 0;
    for (int k = 0; k < count; k++) {
      for (int j = penalty.start(listed[k]), end = penalty.end(listed[k]); j < end; j++) {
        variables[size++] = j;
      }
    }
    fit.correlate(variables, size, correlations);
    if (whole && screens) {
      anchors.add(duals, correlations);
    }
    for (int k = 0; k < size; k++) {
      int j = variables[k];
      gradient[j] = correlations[j] + (multiplier == 0 ? 0 : multiplier * penalty.equality[j]);
    }
    // What is well within its threshold concerns neither the certificate nor the next working set.
    int all = count;
    count = 0;
    for (int k = 0; k < all; k++) {
      int block = listed[k];
      pulls[block] = penalty.pull(block, gradient, penalty.start(block));
      if (keepsAll || !(pulls[block] < FAR * penalty.l1(block)) || set.holds(block)) {
        listed[count++] = block;
      }
    }
  }

  /** Lists the blocks that the anchors cannot rule out, and returns whether they are few. */
  private boolean screen(double[][] duals, double multiplier) {
    double radius = anchors.predict(duals, gradient);
    if (multiplier != 0) {
      Vectors.add(multiplier, penalty.equality, gradient);
    }
    int most = set.blocks.length + (int) (MOST_KEPT * (candidates.length - set.blocks.length));
    count = 0;
    for (int k = 0; k < candidates.length && count <= most; k++) {
      int block = candidates[k];
      double largest = penalty.pull(block, gradient, penalty.start(block)) + norms[block] * radius;
      if (!(largest < NEAR * penalty.l1(block)) || set.holds(block)) {
        listed[count++] = block;
      }
    }
    return count <= most;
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

  private static boolean repaysAnchors(Features features) {
    return features.columns() != null
        && features.cost(Vectors.counting(features.count()))
            > LEAST_PASSES * (features.rows() + features.count());
  }
}
