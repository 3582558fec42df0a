package io.smartcd.prox.internal.rule;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Domains;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.Numerics;

/** The convex conjugate, g*(x) = sup x·u − g(u): the values and the proxes of g change places. */
public final class Conjugate {
  private Conjugate() {}

  /** Returns g*, for a g that knows its conjugate's value. */
  public static ProxFunction of(ProxFunction g) {
    return Rule.apply(g, Scalar::new, v -> new Vector(v, Scratch.NONE));
  }

  private static void requireKnown(double value, Object g) {
    if (Double.isNaN(value)) {
      throw new InvalidInputException(
          "the conjugate rule needs the conjugate's value, which "
              + g.getClass().getName()
              + " does not give");
    }
  }

  /** Its slopes are the points of the domain of g. */
  record Scalar(ScalarFunction g, double minSlope, double maxSlope) implements ScalarFunction {
    Scalar(ScalarFunction g) {
      this(g, Domains.end(g, -1), Domains.end(g, 1));
      requireKnown(g.conjugate(0), g);
    }

    @Override
    public double value(double x) {
      return g.conjugate(x);
    }

    @Override
    public double prox(double x, double step) {
      return Numerics.clamp(g.conjugateProx(x, step), g.minSlope(), g.maxSlope());
    }

    @Override
    public double conjugateProx(double y, double step) {
      return g.prox(y, step);
    }

    @Override
    public double conjugate(double slope) {
      return g.value(slope);
    }
  }

  record Vector(VectorFunction g, Scratch scratch) implements VectorFunction {
    @Override
    public double value(double[] x) {
      return g.conjugate(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      double[] copy = scratch.get(0, x.length);
      System.arraycopy(x, 0, copy, 0, x.length);
      g.conjugateProx(copy, step, out);
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      g.prox(y, step, out);
    }

    @Override
    public double conjugate(double[] slope) {
      return g.value(slope);
    }

    @Override
    public double recession(double[] direction) {
      return g.isLipschitz()
          ? Numerics.indicator(Vectors.areAll(direction, 0))
          : g.domainSupport(direction);
    }

    @Override
    public double domainSupport(double[] slope) {
      return g.recession(slope);
    }

    @Override
    public VectorFunction forLength(int length) {
      VectorFunction own = g.forLength(length);
      requireKnown(own.conjugate(new double[length]), g);
      return new Vector(own, new Scratch(1, length));
    }
  }
}
