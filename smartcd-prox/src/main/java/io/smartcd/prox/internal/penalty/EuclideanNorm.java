package io.smartcd.prox.internal.penalty;

import io.smartcd.api.function.Lifting;
import io.smartcd.api.internal.function.SecondOrderCone;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Liftings;
import io.smartcd.prox.internal.Numerics;
import java.util.Optional;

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
  public boolean conjugateProxAll(double[] y, int from, int to, int length, double step) {
    double limit = weight * weight;
    if (!(limit >= Vectors.LEAST_SQUARE && limit <= 1 / Vectors.LEAST_SQUARE)) {
      return false;
    }
    for (int first = from; first < to; first += length) {
      // A loop of two or three turns costs more than its arithmetic, and a branch more than a root.
      if (length == 2) {
        double a = y[first];
        double b = y[first + 1];
        double share = weight / Math.sqrt(Math.max(limit, a * a + b * b));
        y[first] = share * a;
        y[first + 1] = share * b;
        continue;
      }
      double square = 0;
      for (int i = first; i < first + length; i++) {
        square += y[i] * y[i];
      }
      double share = weight / Math.sqrt(Math.max(limit, square));
      for (int i = first; i < first + length; i++) {
        y[i] *= share;
      }
    }
    return true;
  }

  @Override
  public double conjugate(double[] slope) {
    return Numerics.indicator(Numerics.within(Vectors.norm(slope), weight));
  }

  @Override
  public Optional<Lifting> lifting(int length) {
    return Optional.of(Lifting.of(new SecondOrderCone(), Liftings.lastFirst(length), weight));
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
