package io.smartcd.prox.internal.penalty;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Projections;
import java.util.Arrays;
import java.util.Optional;

/**
 * The sum of the k largest entries, times w. Its conjugate is the set 0 ≤ y ≤ w with Σ y_i = k w.
 */
public final class SumOfLargest implements Sublinear {
  static final Parameter<Integer> COUNT =
      Parameter.integer("count", "how many entries are summed").must(k -> k >= 1, "at least 1");

  private final int count;
  private final double weight;
  private final Scratch scratch;

  public SumOfLargest(int count, double weight) {
    this(COUNT.check(count), BuiltIn.WEIGHT.check(weight), Scratch.NONE);
  }

  private SumOfLargest(int count, double weight, Scratch scratch) {
    this.count = count;
    this.weight = weight;
    this.scratch = scratch;
  }

  @Override
  public double value(double[] x) {
    double[] sorted = sorted(x);
    double sum = 0;
    for (int i = x.length - count; i < x.length; i++) {
      sum += sorted[i];
    }
    return weight * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double level = level(x, step * weight);
    for (int i = 0; i < x.length; i++) {
      out[i] = Numerics.clamp(level, x[i] - step * weight, x[i]);
    }
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    // The second pass removes the rounding of a distant y.
    for (int pass = 0; pass < 2; pass++) {
      double[] from = pass == 0 ? y : out;
      double level = level(from, weight);
      for (int i = 0; i < y.length; i++) {
        out[i] = Numerics.clamp(from[i] - level, 0, weight);
      }
    }
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(
        Projections.isOnSimplex(slope, count * weight)
            && Numerics.within(Numerics.max(slope), weight));
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    // It is the least w (k t + Σ max(0, x_i − t)).
    return Optional.of(
        Lifting.of(new Pinball(0, 0, weight), Liftings.plusLast(length, -1), count * weight));
  }

  @Override
  public VectorFunction forLength(int length) {
    if (length < count) {
      throw new InvalidInputException(
          "'count' is " + count + " but there are only " + length + " entries");
    }
    return new SumOfLargest(count, weight, new Scratch(1, length));
  }

  private double[] sorted(double[] x) {
    double[] sorted = scratch.get(0, x.length);
    System.arraycopy(x, 0, sorted, 0, x.length);
    Arrays.sort(sorted);
    return sorted;
  }

  /** Returns the θ with Σ clamp(x_i − θ, 0, cap) = k cap, by lowering θ past each breakpoint. */
  private double level(double[] x, double cap) {
    double[] sorted = sorted(x);
    // The entries above index full are at the cap, and those above entering are positive.
    int full = x.length - 1;
    int entering = x.length - 1;
    double level = sorted[entering];
    double missing = count * cap;
    while (full >= 0) {
      boolean enters = entering >= 0 && sorted[entering] >= sorted[full] - cap;
      double next = enters ? sorted[entering] : sorted[full] - cap;
      double gain = (full - entering) * (level - next);
      if (gain >= missing && full > entering) {
        return level - missing / (full - entering);
      }
      missing -= gain;
      level = next;
      if (enters) {
        entering--;
      } else {
        full--;
      }
    }
    return level;
  }

  /** Provides {@code sum-largest}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "sum-largest",
          "weight times the sum of the count largest entries",
          a -> new SumOfLargest(a.get(COUNT), a.get(WEIGHT)),
          COUNT,
          WEIGHT);
    }
  }
}
