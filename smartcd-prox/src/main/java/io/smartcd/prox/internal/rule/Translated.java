package io.smartcd.prox.internal.rule;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import io.smartcd.prox.internal.Scratch;
import java.util.Arrays;

/**
 * A function moved by t, g(x − t). Its conjugate is g*(slope) + slope·t.
 *
 * <p>Adding t and taking it off again can round a point of the domain's edge out of the domain, so
 * the value looks for the point of the domain that x stands for.
 */
public final class Translated implements Rule {
  // A step so short that a prox is a projection onto the domain.
  private static final double PROJECTION = 1e-30;
  private static final int ULPS = 4;
  // The square of a larger shift would overflow.
  private static final double FARTHEST = 1e150;

  private final double[] shifts;

  private Translated(double[] shifts) {
    this.shifts = shifts;
  }

  /** Returns g(x − shifts). */
  public static SeparableSum of(ProxFunction g, double[] shifts) {
    if (!Arrays.stream(shifts).allMatch(shift -> Math.abs(shift) <= FARTHEST)) {
      throw new InvalidInputException("each shift must be a number of at most 1e150 in size");
    }
    return new Translated(Parameter.numbers("translate", "").check(shifts))
        .applyToEntries(g, shifts.length);
  }

  @Override
  public ScalarFunction scalar(ScalarFunction g, int position) {
    return new Scalar(g, shifts[position]);
  }

  @Override
  public VectorFunction vector(VectorFunction g, int from, int length) {
    return new Vector(g, Arrays.copyOfRange(shifts, from, from + length), Scratch.NONE);
  }

  record Scalar(ScalarFunction g, double shift) implements ScalarFunction {
    @Override
    public double value(double x) {
      return g.value(unshifted(x));
    }

    @Override
    public double prox(double x, double step) {
      return shift + g.prox(x - shift, step);
    }

    @Override
    public double conjugateProx(double y, double step) {
      return g.conjugateProx(y - step * shift, step);
    }

    @Override
    public double conjugate(double slope) {
      return g.conjugate(slope) + slope * shift;
    }

    @Override
    public double minSlope() {
      return g.minSlope();
    }

    @Override
    public double maxSlope() {
      return g.maxSlope();
    }

    @Override
    public double kinkMargin(double x, double slope) {
      return g.kinkMargin(unshifted(x), slope);
    }

    private double unshifted(double x) {
      double inner = x - shift;
      double nearest =
          g.value(inner) == Double.POSITIVE_INFINITY ? g.prox(inner, PROJECTION) : inner;
      return shift + nearest == x ? nearest : inner;
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Vector(VectorFunction g, double[] shift, Scratch scratch) implements VectorFunction {
    @Override
    public double value(double[] x) {
      double[] inner = less(x, 1);
      double value = g.value(inner);
      if (value != Double.POSITIVE_INFINITY) {
        return value;
      }
      double[] nearest = scratch.get(1, x.length);
      g.prox(inner, PROJECTION, nearest);
      double rounding = ULPS * Math.ulp(Numerics.l1Norm(x) + Numerics.l1Norm(shift));
      for (int i = 0; i < x.length; i++) {
        if (Math.abs(nearest[i] - inner[i]) > rounding) {
          return value;
        }
      }
      return g.value(nearest);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      g.prox(less(x, 1), step, out);
      for (int i = 0; i < x.length; i++) {
        out[i] += shift[i];
      }
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      g.conjugateProx(less(y, step), step, out);
    }

    @Override
    public double conjugate(double[] slope) {
      return g.conjugate(slope) + Vectors.dot(slope, shift);
    }

    @Override
    public double slopeScale(double[] slope) {
      return g.slopeScale(slope);
    }

    @Override
    public boolean isLipschitz() {
      return g.isLipschitz();
    }

    @Override
    public double kinkMargin(double[] x, double[] slope) {
      return g.kinkMargin(less(x, 1), slope);
    }

    @Override
    public VectorFunction forLength(int length) {
      BuiltIn.requireLength("translate", shift.length, length);
      return new Vector(g.forLength(length), shift, new Scratch(2, length));
    }

    private double[] less(double[] x, double times) {
      return Numerics.less(x, times, shift, scratch.get(0, x.length));
    }
  }
}
