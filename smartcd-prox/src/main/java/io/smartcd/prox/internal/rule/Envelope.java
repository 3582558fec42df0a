package io.smartcd.prox.internal.rule;

import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.Numerics;

/**
 * The Moreau envelope, min over u of g(u) + ‖u − x‖² / (2μ). It is smooth, with the gradient (x −
 * prox(x, μ)) / μ, so it is a loss as well. Its conjugate is g*(slope) + μ ‖slope‖² / 2.
 */
public final class Envelope {
  private static final Parameter<Double> WIDTH = Parameter.positive("envelope", "");

  private Envelope() {}

  /** Returns the envelope as a function with a prox. */
  public static ProxFunction of(ProxFunction g, double mu) {
    WIDTH.check(mu);
    return Rule.apply(g, s -> new Scalar(s, mu), v -> new Vector(v, mu, Scratch.NONE));
  }

  /** Returns the envelope of a scalar function as a loss. */
  public static ScalarLoss loss(ScalarFunction g, double mu) {
    return new Scalar(g, WIDTH.check(mu));
  }

  /** Returns the envelope of a vector function as a loss. */
  public static VectorLoss loss(VectorFunction g, double mu) {
    return new Vector(g, WIDTH.check(mu), Scratch.NONE);
  }

  record Scalar(ScalarFunction g, double mu) implements ScalarFunction, ScalarLoss {
    @Override
    public double value(double x) {
      double p = g.prox(x, mu);
      return g.value(p) + (x - p) * (x - p) / (2 * mu);
    }

    @Override
    public double prox(double x, double step) {
      return x + step / (mu + step) * (g.prox(x, mu + step) - x);
    }

    @Override
    public double conjugateProx(double y, double step) {
      return g.conjugateProx(y / (1 + step * mu), step / (1 + step * mu));
    }

    @Override
    public double derivative(double x) {
      return g.conjugateProx(x / mu, 1 / mu);
    }

    @Override
    public double curvature() {
      return 1 / mu;
    }

    @Override
    public double conjugate(double slope) {
      return g.conjugate(slope) + mu * slope * slope / 2;
    }

    @Override
    public ScalarFunction translated(double shift) {
      return Translation.ofScalar(g.translated(shift), f -> new Scalar(f, mu));
    }

    @Override
    public double minSlope() {
      return g.minSlope();
    }

    @Override
    public double maxSlope() {
      return g.maxSlope();
    }
  }

  record Vector(VectorFunction g, double mu, Scratch scratch)
      implements VectorFunction, VectorLoss {
    @Override
    public double value(double[] x) {
      double[] p = scratch.get(0, x.length);
      g.prox(x, mu, p);
      double value = g.value(p);
      Vectors.less(x, 1, p, p);
      return value + Vectors.dot(p, p) / (2 * mu);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      g.prox(x, mu + step, out);
      for (int i = 0; i < x.length; i++) {
        out[i] = x[i] + step / (mu + step) * (out[i] - x[i]);
      }
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      Numerics.scale(1 / (1 + step * mu), y, y);
      g.conjugateProx(y, step / (1 + step * mu), out);
    }

    @Override
    public void gradient(double[] x, double[] out) {
      g.prox(x, mu, out);
      Numerics.scale(1 / mu, Vectors.less(x, 1, out, out), out);
    }

    @Override
    public double curvature() {
      return 1 / mu;
    }

    @Override
    public double conjugate(double[] slope) {
      return g.conjugate(slope) + mu * Vectors.dot(slope, slope) / 2;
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
    public double recession(double[] direction) {
      return g.recession(direction);
    }

    @Override
    public VectorFunction translated(double[] shift) {
      return Translation.ofVector(g.translated(shift), f -> new Vector(f, mu, Scratch.NONE));
    }

    @Override
    public Vector forLength(int length) {
      return new Vector(g.forLength(length), mu, new Scratch(1, length));
    }
  }
}
