package io.smartcd.prox.internal.set;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.VectorFunction;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;
import java.util.Optional;

/** The constraint a·x ≤ b. Its conjugate is λ b on the ray λ a, λ ≥ 0. */
public final class HalfSpace implements VectorFunction {
  static final Parameter<double[]> NORMAL =
      Parameter.numbers("normal", "coefficient of each entry")
          .must(a -> Vectors.norm(a) > 0, "nonzero");

  private final double[] normal;
  private final double limit;
  private final double squaredNorm;

  /** Checks and copies the parameters. */
  public HalfSpace(double[] normal, double limit) {
    this.normal = NORMAL.check(normal);
    this.limit = Equal.VALUE.check(limit);
    squaredNorm = Vectors.dot(normal, normal);
  }

  @Override
  public double value(double[] x) {
    double size = Math.abs(limit) + Math.sqrt(squaredNorm) * Vectors.norm(x);
    return Numerics.indicator(Vectors.dot(normal, x) - limit <= Numerics.SLACK * size);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    System.arraycopy(x, 0, out, 0, x.length);
    // The second pass removes the rounding of a distant x.
    for (int pass = 0; pass < 2; pass++) {
      double distance = Math.max(0, Vectors.dot(normal, out) - limit) / squaredNorm;
      for (int i = 0; i < x.length; i++) {
        out[i] -= distance * normal[i];
      }
    }
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Numerics.scale(Math.max(0, Vectors.dot(normal, y) - step * limit) / squaredNorm, normal, out);
  }

  @Override
  public double conjugate(double[] slope) {
    double along = Math.max(0, Vectors.dot(normal, slope)) / squaredNorm;
    double slack = Numerics.SLACK * Vectors.norm(slope);
    for (int i = 0; i < slope.length; i++) {
      if (Math.abs(slope[i] - along * normal[i]) > slack) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return along * limit;
  }

  @Override
  public double recession(double[] direction) {
    return Numerics.indicator(
        Vectors.dot(normal, direction)
            <= Numerics.SLACK * Math.sqrt(squaredNorm) * Vectors.norm(direction));
  }

  @Override
  public double domainSupport(double[] slope) {
    return conjugate(slope);
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return Optional.of(
        Lifting.of(new Interval(Double.NEGATIVE_INFINITY, limit), Matrix.ofRows(normal)));
  }

  @Override
  public VectorFunction translated(double[] shift) {
    return new HalfSpace(normal, new CompensatedSum(limit).addProducts(normal, shift).value());
  }

  @Override
  public VectorFunction forLength(int length) {
    BuiltIn.requireLength("normal", normal.length, length);
    return this;
  }

  /** Provides {@code half-space}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super(
          "half-space",
          "normal . x <= value",
          a -> new HalfSpace(a.get(NORMAL), a.get(Equal.VALUE)),
          NORMAL,
          Equal.VALUE);
    }
  }
}
