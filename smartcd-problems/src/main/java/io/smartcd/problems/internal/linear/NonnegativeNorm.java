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
  public void conjugateProx(double[] y, double step, double[] out) {
    double shrink = slopeScale(y);
    for (int i = 0; i < y.length; i++) {
      out[i] = y[i] > 0 ? shrink * y[i] : y[i];
    }
  }

  @Override
  public double conjugate(double[] slope) {
    return positiveNorm(slope) <= weight * (1 + 1e-12) ? 0 : Double.POSITIVE_INFINITY;
  }

  @Override
  public double recession(double[] direction) {
    return value(direction);
  }

  @Override
  public double domainSupport(double[] slope) {
    return positiveNorm(slope) == 0 ? 0 : Double.POSITIVE_INFINITY;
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
    if (sum > 1e-290 && Double.isFinite(sum)) {
      return Math.sqrt(sum);
    }
    // The squares may have left the range of doubles.
    double norm = 0;
    for (double entry : x) {
      norm = entry > 0 ? Math.hypot(norm, entry) : norm;
    }
    return norm;
  }
}
