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
  private static final int BATCH = 128;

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
    if (to - from < BATCH
        || !(limit >= Vectors.LEAST_SQUARE && limit <= 1 / Vectors.LEAST_SQUARE)) {
      return false;
    }
    // The roots get a loop of their own, which the JIT vectorises.
    double[] shares = new double[BATCH];
    for (int done = 0, blocks = (to - from) / length; done < blocks; done += BATCH) {
      int first = from + done * length;
      int count = Math.min(BATCH, blocks - done);
      sumSquares(y, first, length, count, shares);
      for (int k = 0; k < count; k++) {
        shares[k] = weight / Math.sqrt(Math.max(limit, shares[k]));
      }
      scale(y, first, length, count, shares);
    }
    return true;
  }

  /** A loop of two turns costs more than its arithmetic, so pairs are written out. */
  private static void sumSquares(double[] y, int first, int length, int count, double[] out) {
    for (int k = 0; k < count && length == 2; k++) {
      out[k] = y[first + 2 * k] * y[first + 2 * k] + y[first + 2 * k + 1] * y[first + 2 * k + 1];
    }
    for (int k = 0; k < count && length != 2; k++) {
      double sum = 0;
      for (int i = first + k * length, end = i + length; i < end; i++) {
        sum += y[i] * y[i];
      }
      out[k] = sum;
    }
  }

  private static void scale(double[] y, int first, int length, int count, double[] shares) {
    for (int k = 0; k < count && length == 2; k++) {
      y[first + 2 * k] *= shares[k];
      y[first + 2 * k + 1] *= shares[k];
    }
    for (int k = 0; k < count && length != 2; k++) {
      for (int i = first + k * length, end = i + length; i < end; i++) {
        y[i] *= shares[k];
      }
    }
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
