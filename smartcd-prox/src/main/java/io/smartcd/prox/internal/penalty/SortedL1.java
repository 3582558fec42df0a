package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The sorted l1 norm, g(x) = Σ w_i |x|_(i), with the weights and the sizes both descending. Its
 * prox is an isotonic regression of the sorted sizes less step w.
 */
public final class SortedL1 implements Sublinear {
  static final Parameter<double[]> WEIGHTS =
      Parameter.numbers("weights", "one for each entry, the largest entry's first")
          .must(
              w ->
                  IntStream.range(0, w.length)
                      .allMatch(i -> w[i] >= (i + 1 < w.length ? w[i + 1] : 0)),
              "descending and at least 0");

  private final double[] weights;
  private final Scratch scratch;

  /** Checks and copies the weights. */
  public SortedL1(double[] weights) {
    this(WEIGHTS.check(weights), Scratch.NONE);
  }

  private SortedL1(double[] weights, Scratch scratch) {
    this.weights = weights;
    this.scratch = scratch;
  }

  @Override
  public double value(double[] x) {
    return 0 - Vectors.dot(weights, negatedSizes(x));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double[] sorted = negatedSizes(x);
    // Pool adjacent violators: a stack of pools, each with its mean and its length.
    double[] means = scratch.get(1, x.length);
    double[] lengths = scratch.get(2, x.length);
    int pools = 0;
    for (int i = 0; i < x.length; i++) {
      means[pools] = -sorted[i] - step * weights[i];
      lengths[pools++] = 1;
      while (pools > 1 && means[pools - 1] >= means[pools - 2]) {
        pools--;
        lengths[pools - 1] += lengths[pools];
        means[pools - 1] += (means[pools] - means[pools - 1]) * lengths[pools] / lengths[pools - 1];
      }
    }
    int end = x.length;
    for (int pool = pools - 1; pool >= 0; pool--) {
      Arrays.fill(means, end - (int) lengths[pool], end, Math.max(0, means[pool]));
      end -= (int) lengths[pool];
    }
    for (int i = 0; i < x.length; i++) {
      // Equal sizes share a pool, so any of their ranks will do.
      int rank = Arrays.binarySearch(sorted, -Math.abs(x[i]));
      out[i] = Math.copySign(means[rank], x[i]) + 0.0;
    }
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Sublinear.super.conjugateProx(y, step, out);
    Numerics.scale(slopeScale(out), out, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Numerics.within(1, slopeScale(slope)));
  }

  @Override
  public double slopeScale(double[] slope) {
    double[] sorted = negatedSizes(slope);
    double scale = 1;
    double sizes = 0;
    double limit = 0;
    for (int i = 0; i < slope.length; i++) {
      sizes -= sorted[i];
      limit += weights[i];
      scale = Math.min(scale, Numerics.shrinkTo(sizes, limit));
    }
    return scale;
  }

  @Override
  public VectorFunction forLength(int length) {
    BuiltIn.requireLength("weights", weights.length, length);
    return new SortedL1(weights, new Scratch(3, length));
  }

  /** Returns −|x| ascending, which is the largest size first. */
  private double[] negatedSizes(double[] x) {
    double[] sorted = scratch.get(0, x.length);
    for (int i = 0; i < x.length; i++) {
      sorted[i] = -Math.abs(x[i]);
    }
    Arrays.sort(sorted);
    return sorted;
  }

  /** Provides {@code sorted-l1}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "sorted-l1",
          "sum of weights_i times the i-th largest |x|",
          a -> new SortedL1(a.get(WEIGHTS)),
          WEIGHTS);
    }
  }
}
