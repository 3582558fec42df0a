package io.smartcd.prox.internal.set;

import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The constraint ‖(x_1, ..., x_n)‖ ≤ x_0. Its conjugate is the same cone, negated. */
public record SecondOrderCone() implements VectorFunction {
  @Override
  public double value(double[] x) {
    return Numerics.indicator(Numerics.within(tailNorm(x), x[0]));
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    project(x, 1, out);
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    project(y, -1, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Numerics.within(tailNorm(slope), -slope[0]));
  }

  @Override
  public double recession(double[] direction) {
    return value(direction);
  }

  @Override
  public double domainSupport(double[] slope) {
    return conjugate(slope);
  }

  @Override
  public double kinkMargin(double[] x, double[] slope) {
    return Vectors.maxNorm(x) == 0 ? (-slope[0] - tailNorm(slope)) / Math.sqrt(2) : 0;
  }

  /** Projects onto the cone whose axis has this sign. */
  private static void project(double[] x, double sign, double[] out) {
    double radius = tailNorm(x);
    double height = sign * x[0];
    double newHeight = radius <= height ? height : Math.max(0, (height + radius) / 2);
    Numerics.scale(Numerics.shrinkTo(radius, newHeight), x, out);
    out[0] = sign * newHeight + 0.0;
  }

  private static double tailNorm(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum += x[i] * x[i];
    }
    return Math.sqrt(sum);
  }

  /** Provides {@code second-order-cone}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "second-order-cone",
          "the l2 norm of the other entries <= the first",
          a -> new SecondOrderCone());
    }
  }
}
