package io.smartcd.api.internal.function;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Optional;

/** The constraint ‖(x_1, ..., x_n)‖ ≤ x_0. Its conjugate is the same cone, negated. */
public record SecondOrderCone() implements VectorFunction {
  // The relative slack with which it accepts the rounding of its own projection.
  private static final double SLACK = 1e-12;

  /** Returns whether a function is this cone, or a translation of it. */
  public static boolean is(VectorFunction function) {
    return function instanceof Translation.Vector moved
        ? is(moved.g())
        : function instanceof SecondOrderCone;
  }

  /** Returns an entry of the apex of a function that {@link #is} a cone. */
  public static double apex(VectorFunction cone, int entry) {
    return cone instanceof Translation.Vector moved
        ? moved.shift()[entry] + apex(moved.g(), entry)
        : 0;
  }

  @Override
  public double value(double[] x) {
    return indicator(tailNorm(x), x[0]);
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
    return indicator(tailNorm(slope), -slope[0]);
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
  public Optional<Lifting> lifting(int length) {
    return Optional.of(Lifting.of(this, Matrix.identity(length)));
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
    double share = radius <= newHeight ? 1 : newHeight / radius;
    for (int i = 1; i < x.length; i++) {
      out[i] = share * x[i] + 0.0;
    }
    out[0] = sign * newHeight + 0.0;
  }

  private static double tailNorm(double[] x) {
    double sum = 0;
    for (int i = 1; i < x.length; i++) {
      sum += x[i] * x[i];
    }
    return Math.sqrt(sum);
  }

  private static double indicator(double radius, double height) {
    return radius <= height + SLACK * Math.abs(height) ? 0 : Double.POSITIVE_INFINITY;
  }
}
