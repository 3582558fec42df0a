package io.smartcd.prox.internal.loss;

import io.smartcd.api.function.VectorLoss;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.prox.internal.BuiltIn;
import io.smartcd.prox.internal.Numerics;

/** The soft maximum, φ(r) = w log Σ exp(r_i). */
public record LogSumExp(double weight) implements VectorLoss {

  public LogSumExp {
    BuiltIn.WEIGHT.check(weight);
  }

  @Override
  public double value(double[] r) {
    double top = Numerics.max(r);
    double sum = 0;
    for (double entry : r) {
      sum += Math.exp(entry - top);
    }
    return weight * (top + Math.log(sum));
  }

  @Override
  public void gradient(double[] r, double[] out) {
    double top = Numerics.max(r);
    for (int i = 0; i < r.length; i++) {
      out[i] = Math.exp(r[i] - top);
    }
    Numerics.scale(weight / Vectors.sum(out), out, out);
  }

  @Override
  public double curvature() {
    // The Hessian is diag(p) − pp', whose rows sum in absolute value to 2 p_i (1 − p_i) ≤ 1 / 2.
    return weight / 2;
  }

  /** Provides {@code log-sum-exp}. */
  public static final class Plugin extends BuiltIn.Smooth {
    public Plugin() {
      super("log-sum-exp", "weight log(sum exp(r_i))", a -> new LogSumExp(a.get(WEIGHT)), WEIGHT);
    }
  }
}
