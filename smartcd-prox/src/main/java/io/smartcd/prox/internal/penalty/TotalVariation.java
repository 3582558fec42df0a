package io.smartcd.prox.internal.penalty;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import java.util.Optional;

/**
 * The total variation of a sequence, g(x) = w Σ |x_{i+1} − x_i|.
 *
 * <p>The prox is the O(n) dynamic programme of Johnson (2013). The cost of entries 0 to i, as a
 * function of u_i, has a piecewise linear derivative. Passing it on clips it to ± step w, and the
 * two places where it is clipped bound u_i on the way back.
 */
public final class TotalVariation implements Sublinear {
  private final double weight;
  private final Scratch scratch;

  public TotalVariation(double weight) {
    this(BuiltIn.WEIGHT.check(weight), Scratch.NONE);
  }

  private TotalVariation(double weight, Scratch scratch) {
    this.weight = weight;
    this.scratch = scratch;
  }

  @Override
  public double value(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum += Math.abs(x[i] - x[i - 1]);
    }
    return weight * sum;
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    int n = x.length;
    // A limit beyond the data's own size changes nothing, and would swamp it in rounding.
    double limit = Math.min(step * weight, 2 * Vectors.l1Norm(x));
    // The knots in [head, tail), each with its change in the derivative's slope.
    double[] knots = scratch.get(0, 2 * n);
    double[] bends = scratch.get(1, 2 * n);
    double[] uppers = scratch.get(2, 2 * n);
    int head = n;
    int tail = n;
    for (int i = 0; i < n; i++) {
      double outer = i == 0 ? 0 : limit;
      double wanted = i == n - 1 ? 0 : limit;
      // The derivative is slope × u + offset, scanned from the left and then from the right.
      double slope = 1;
      double offset = -x[i] - outer;
      for (; head < tail && slope * knots[head] + offset < -wanted; head++) {
        slope += bends[head];
        offset -= bends[head] * knots[head];
      }
      out[i] = (-wanted - offset) / slope;
      double leftSlope = slope;
      slope = 1;
      offset = -x[i] + outer;
      for (; head < tail && slope * knots[tail - 1] + offset > wanted; tail--) {
        slope -= bends[tail - 1];
        offset += bends[tail - 1] * knots[tail - 1];
      }
      uppers[i] = (wanted - offset) / slope;
      knots[--head] = out[i];
      bends[head] = leftSlope;
      knots[tail] = uppers[i];
      bends[tail++] = -slope;
    }
    for (int i = n - 2; i >= 0; i--) {
      out[i] = Numerics.clamp(out[i + 1], out[i], uppers[i]);
    }
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Sublinear.super.conjugateProx(y, step, out);
    // Rounding must not take a partial sum past ±w, nor the whole sum off 0.
    double sum = 0;
    double kept = 0;
    for (int i = 0; i < out.length; i++) {
      sum += out[i];
      double next = i == out.length - 1 ? 0 : Numerics.clamp(sum, -weight, weight);
      out[i] = next - kept;
      kept = next;
    }
  }

  @Override
  public double conjugate(double[] slope) {
    double sum = 0;
    for (double entry : slope) {
      sum += entry;
      if (!Numerics.within(Math.abs(sum), weight)) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return Numerics.indicator(Math.abs(sum) <= Numerics.SLACK * weight);
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return Optional.of(Lifting.of(new AbsoluteValue(weight), Matrix.differences(length, 1)));
  }

  /** A shift of every entry alike changes nothing. */
  @Override
  public VectorFunction translated(double[] shift) {
    return new Translation.Vector(this, Vectors.less(shift, shift[0]));
  }

  @Override
  public VectorFunction forLength(int length) {
    return new TotalVariation(weight, new Scratch(3, 2 * length));
  }

  /** Provides {@code total-variation}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "total-variation",
          "weight sum |x_(i+1) - x_i|",
          a -> new TotalVariation(a.get(WEIGHT)),
          WEIGHT);
    }
  }
}
