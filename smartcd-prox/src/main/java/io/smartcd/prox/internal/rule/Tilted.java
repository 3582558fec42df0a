package io.smartcd.prox.internal.rule;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.internal.function.Zero;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import java.util.Arrays;
import java.util.Optional;

/** A function plus a linear term, g(x) + c·x. Its conjugate is g*(slope − c). */
public final class Tilted implements Rule {
  private final double[] tilts;

  private Tilted(double[] tilts) {
    this.tilts = tilts;
  }

  /** Returns g(x) + c·x. */
  public static SeparableSum of(ProxFunction g, double[] c) {
    return new Tilted(Parameter.numbers("linear", "").check(c)).applyToEntries(g, c.length);
  }

  @Override
  public ScalarFunction scalar(ScalarFunction g, int position) {
    return new Scalar(g, tilts[position]);
  }

  @Override
  public VectorFunction vector(VectorFunction g, int from, int length) {
    return new Vector(g, Arrays.copyOfRange(tilts, from, from + length), Scratch.NONE);
  }

  record Scalar(ScalarFunction g, double c) implements ScalarFunction {
    @Override
    public double value(double x) {
      return g.value(x) + c * x;
    }

    @Override
    public double prox(double x, double step) {
      return g.prox(x - step * c, step);
    }

    @Override
    public double conjugateProx(double y, double step) {
      return c + g.conjugateProx(y - c, step);
    }

    @Override
    public double conjugate(double slope) {
      return slope < minSlope() || slope > maxSlope()
          ? Double.POSITIVE_INFINITY
          : g.conjugate(Numerics.clamp(slope - c, g.minSlope(), g.maxSlope()));
    }

    @Override
    public double minSlope() {
      return g.minSlope() + c;
    }

    @Override
    public double maxSlope() {
      return g.maxSlope() + c;
    }

    @Override
    public double kinkMargin(double x, double slope) {
      return g.kinkMargin(x, slope - c);
    }

    @Override
    public double interiorSlope(double x) {
      return g.interiorSlope(x) + c;
    }

    @Override
    public double interiorCurvature(double x) {
      return g.interiorCurvature(x);
    }
  }

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Vector(VectorFunction g, double[] c, Scratch scratch) implements VectorFunction {
    @Override
    public double value(double[] x) {
      return g.value(x) + Vectors.dot(c, x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      g.prox(less(x, step), step, out);
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      g.conjugateProx(less(y, 1), step, out);
      Vectors.less(out, -1, c, out);
    }

    @Override
    public double conjugate(double[] slope) {
      return g.conjugate(less(slope, 1));
    }

    @Override
    public boolean isLipschitz() {
      return g.isLipschitz();
    }

    @Override
    public double kinkMargin(double[] x, double[] slope) {
      return g.kinkMargin(x, less(slope, 1));
    }

    @Override
    public double recession(double[] direction) {
      return g.recession(direction) + Vectors.dot(c, direction);
    }

    @Override
    public double domainSupport(double[] slope) {
      return g.domainSupport(slope);
    }

    @Override
    public Optional<Lifting> lifting(int length) {
      return g.lifting(length)
          .map(own -> Liftings.plus(own, new Scalar(new Zero(), 1), Matrix.ofRows(c)));
    }

    @Override
    public VectorFunction forLength(int length) {
      BuiltIn.requireLength("linear", c.length, length);
      return new Vector(g.forLength(length), c, new Scratch(1, length));
    }

    private double[] less(double[] x, double times) {
      return Vectors.less(x, times, c, scratch.get(0, x.length));
    }
  }
}
