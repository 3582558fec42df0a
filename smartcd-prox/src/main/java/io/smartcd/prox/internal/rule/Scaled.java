package io.smartcd.prox.internal.rule;

import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.function.Scratch;
import io.smartcd.api.internal.function.Translation;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.Numerics;
import java.util.Optional;

/** A function times a positive factor, a g(x). Its conjugate is a g*(slope / a). */
public final class Scaled {
  private Scaled() {}

  /** Returns factor × g. */
  public static ProxFunction of(ProxFunction g, double factor) {
    Parameter.positive("scale", "").check(factor);
    return Rule.apply(g, s -> new Scalar(s, factor), v -> new Vector(v, factor, Scratch.NONE));
  }

  record Scalar(ScalarFunction g, double factor) implements ScalarFunction {
    @Override
    public double value(double x) {
      return factor * g.value(x);
    }

    @Override
    public double prox(double x, double step) {
      return g.prox(x, factor * step);
    }

    @Override
    public double conjugateProx(double y, double step) {
      return factor * g.conjugateProx(y / factor, step / factor);
    }

    @Override
    public double conjugate(double slope) {
      return slope < minSlope() || slope > maxSlope()
          ? Double.POSITIVE_INFINITY
          : factor * g.conjugate(Numerics.clamp(slope / factor, g.minSlope(), g.maxSlope()));
    }

    @Override
    public double minSlope() {
      return factor * g.minSlope();
    }

    @Override
    public double maxSlope() {
      return factor * g.maxSlope();
    }

    @Override
    public ScalarFunction translated(double shift) {
      return Translation.ofScalar(g.translated(shift), f -> new Scalar(f, factor));
    }

    @Override
    public double kinkMargin(double x, double slope) {
      return factor * g.kinkMargin(x, slope / factor);
    }

    @Override
    public double interiorSlope(double x) {
      return factor * g.interiorSlope(x);
    }

    @Override
    public double interiorCurvature(double x) {
      return factor * g.interiorCurvature(x);
    }
  }

  record Vector(VectorFunction g, double factor, Scratch scratch) implements VectorFunction {
    @Override
    public double value(double[] x) {
      return factor * g.value(x);
    }

    @Override
    public void prox(double[] x, double step, double[] out) {
      g.prox(x, factor * step, out);
    }

    @Override
    public void conjugateProx(double[] y, double step, double[] out) {
      g.conjugateProx(divided(y), step / factor, out);
      Numerics.scale(factor, out, out);
    }

    @Override
    public double conjugate(double[] slope) {
      return factor * g.conjugate(divided(slope));
    }

    @Override
    public double slopeScale(double[] slope) {
      return g.slopeScale(divided(slope));
    }

    @Override
    public boolean isLipschitz() {
      return g.isLipschitz();
    }

    @Override
    public double kinkMargin(double[] x, double[] slope) {
      return factor * g.kinkMargin(x, divided(slope));
    }

    @Override
    public double recession(double[] direction) {
      return factor * g.recession(direction);
    }

    @Override
    public double domainSupport(double[] slope) {
      return g.domainSupport(slope);
    }

    @Override
    public Optional<Lifting> lifting(int length) {
      // A cone is its own multiple.
      return g.lifting(length)
          .map(
              own ->
                  Lifting.of(
                      Rule.apply(own.function(), piece -> new Scalar(piece, factor), cone -> cone),
                      own.matrix(),
                      Vectors.scaled(factor, own.costs())));
    }

    @Override
    public VectorFunction translated(double[] shift) {
      return Translation.ofVector(g.translated(shift), f -> new Vector(f, factor, Scratch.NONE));
    }

    @Override
    public VectorFunction forLength(int length) {
      return new Vector(g.forLength(length), factor, new Scratch(1, length));
    }

    private double[] divided(double[] slope) {
      double[] quotient = scratch.get(0, slope.length);
      Numerics.scale(1 / factor, slope, quotient);
      return quotient;
    }
  }
}
