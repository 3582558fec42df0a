package io.smartcd.problems.internal.linear;

import io.smartcd.api.function.VectorFunction;

/** The l2 norm on x ≥ 0. Its prox is that of the norm at the positive part of x. */
record NonnegativeNorm(double weight) implements VectorFunction {
  @Override
  public double value(double[] x) {
    for (double entry : x) {
      if (entry < 0) {
        return Double.POSITIVE_INFINITY;
      }
    }
    return weight * positiveNorm(x);
  }

  @Override
  public void prox(double[] x, double step, double[] out) {
    double norm = positiveNorm(x);
    double shrink = norm > step * weight ? 1 - step * weight / norm : 0;
    for (int i = 0; i < x.length; i++) {
      out[i] = shrink * Math.max(0, x[i]);
    }
  }

  @Override
  public double conjugate(double[] slope) {
    return positiveNorm(slope) <= weight * (1 + 1e-12) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double slopeScale(double[] slope) {
    return positiveNorm(slope) <= weight ? 1 : weight / positiveNorm(slope);
  }

  @Override
  public double kinkMargin(double[] x, double[] slope) {
    return value(x) == 0 ? weight - positiveNorm(slope) : 0;
  }

  private static double positiveNorm(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += entry > 0 ? entry * entry : 0;
    }
    return Math.sqrt(sum);
  }
}
