package io.smartcd.prox.internal.loss;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The multinomial loss of one row's outputs, φ(r) = log Σ exp(r_k) − r_y for the class y. */
public record Multinomial(int classIndex) implements VectorLoss {
  private static final Parameter<Integer> CLASS =
      Parameter.integer("class", "index of the true class, from 0")
          .must(y -> y >= 0, "at least 0")
          .orElse(0);

  public Multinomial {
    CLASS.check(classIndex);
  }

  @Override
  public double value(double[] r) {
    double top = Numerics.max(r);
    double others = 0;
    for (int k = 0; k < r.length; k++) {
      others += k == classIndex ? 0 : Math.exp(r[k] - top);
    }
    double margin = r[classIndex] - top;
    return margin == 0 ? Math.log1p(others) : Math.log(others + Math.exp(margin)) - margin;
  }

  @Override
  public void gradient(double[] r, double[] out) {
    softmax(r, out);
    // The sum of the others keeps the digits that p_y − 1 would lose.
    out[classIndex] = 0;
    out[classIndex] = -Vectors.sum(out);
  }

  @Override
  public double curvature() {
    // The rows of diag(p) − pp' sum in absolute value to 2 p_k (1 − p_k) ≤ 1 / 2.
    return 0.5;
  }

  @Override
  public void hessian(double[] r, double[] diagonal, double[] rankOne) {
    softmax(r, diagonal);
    System.arraycopy(diagonal, 0, rankOne, 0, r.length);
  }

  /** Returns Σ p_k log p_k if p = slope + e_y lies in the simplex, and infinity if not. */
  @Override
  public double conjugate(double[] slope) {
    double others = 0;
    double entropy = 0;
    for (int k = 0; k < slope.length; k++) {
      if (k != classIndex) {
        if (slope[k] < 0) {
          return Double.POSITIVE_INFINITY;
        }
        others += slope[k];
        entropy += Numerics.xLogX(slope[k]);
      }
    }
    if (!Numerics.within(others, 1)
        || Math.abs(others + slope[classIndex]) > Numerics.SLACK * others + 4 * Math.ulp(1.0)) {
      return Double.POSITIVE_INFINITY;
    }
    return others >= 1 ? entropy : entropy + (1 - others) * Math.log1p(-others);
  }

  @Override
  public VectorLoss forLength(int length) {
    if (classIndex >= length) {
      throw new InvalidInputException(
          "'class' is " + classIndex + ", but a row has " + length + " outputs");
    }
    return this;
  }

  private static void softmax(double[] r, double[] out) {
    double top = Numerics.max(r);
    for (int k = 0; k < r.length; k++) {
      out[k] = Math.exp(r[k] - top);
    }
    Numerics.scale(1 / Vectors.sum(out), out, out);
  }

  /** Provides {@code multinomial}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super(
          "multinomial", "log(sum exp(r_k)) - r_class", a -> new Multinomial(a.get(CLASS)), CLASS);
    }
  }
}
