package io.smartcd.prox.internal.penalty;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The l2 norm, g(x) = w ‖x‖. Its prox shortens x by step w, or to 0. */
public record EuclideanNorm(double weight) implements Sublinear {
  public EuclideanNorm {
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double[] x) {
    return weight * Vectors.norm(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    Numerics.scale(1 - Numerics.shrinkTo(Vectors.norm(x), step * weight), x, out);
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    Numerics.scale(slopeScale(y), y, out);
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Numerics.within(Vectors.norm(slope), weight));
  }

  @Override
  public double slopeScale(double[] slope) {
    return Numerics.shrinkTo(Vectors.norm(slope), weight);
  }

  @Override
  public double kinkMargin(double[] x, double[] slope) {
    return Vectors.norm(x) == 0 ? weight - Vectors.norm(slope) : 0;
  }

  /** Provides {@code l2}. */
  public static final class Plugin extends BuiltIn.Operator {
    public Plugin() {
      super("l2", "weight ||x||_2", a -> new EuclideanNorm(a.get(WEIGHT)), WEIGHT);
    }
  }
}
