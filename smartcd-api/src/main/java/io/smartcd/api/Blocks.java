package io.smartcd.api;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.check.Require;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Checks that a problem's blocks and metric suit its g. */
final class Blocks {
  private Blocks() {}

  /** Returns the first variable of each block, then the number of variables. */
  static int[] starts(SeparableSum g, int @Nullable [] sizes) {
    boolean[] inside = new boolean[g.length() + 1];
    for (int k = 0; k < g.pieces().size(); k++) {
      if (g.pieces().get(k) instanceof VectorFunction) {
        Arrays.fill(inside, g.start(k) + 1, g.end(k), true);
      }
    }
    if (sizes == null) {
      int[] starts = new int[inside.length];
      int count = 0;
      for (int j = 0; j < inside.length; j++) {
        if (!inside[j]) {
          starts[count++] = j;
        }
      }
      return Arrays.copyOf(starts, count);
    }
    long total = Arrays.stream(sizes).asLongStream().sum();
    Require.that(Arrays.stream(sizes).allMatch(size -> size > 0), "a block cannot be empty");
    Require.that(total == g.length(), "the blocks hold %s variables, not %s", total, g.length());
    int[] starts = new int[sizes.length + 1];
    for (int i = 0; i < sizes.length; i++) {
      starts[i + 1] = starts[i] + sizes[i];
      Require.that(!inside[starts[i + 1]], "block %s ends inside a vector function of g", i);
    }
    return starts;
  }

  /** Returns the metric's diagonal. */
  static double[] metric(SeparableSum g, double @Nullable [] diagonal) {
    if (diagonal == null) {
      double[] ones = new double[g.length()];
      Arrays.fill(ones, 1);
      return ones;
    }
    for (int k = 0; k < g.pieces().size(); k++) {
      for (int j = g.start(k); j < g.end(k); j++) {
        Require.positive("each entry of the metric", diagonal[j]);
        Require.that(
            g.pieces().get(k) instanceof ScalarFunction || diagonal[j] == diagonal[g.start(k)],
            "the metric must be constant across a vector function of g, but changes at variable %s",
            j);
      }
    }
    return diagonal;
  }
}
