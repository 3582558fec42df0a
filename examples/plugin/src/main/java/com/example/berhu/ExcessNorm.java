package com.example.berhu;

import io.smartcd.api.function.VectorFunction;

/**
 * The size of the positive part, h(u) = w ‖max(u, 0)‖: a soft form of u ≤ 0. Its conjugate is the
 * set of y ≥ 0 with ‖y‖ ≤ w, whose projection is all that has to be written.
 */
record ExcessNorm(double weight) implements VectorFunction.ByConjugate {
  @Override
  public double value(double[] u) {
    return weight * positiveNorm(u);
  }

  @Override
  public void conjugateProx(double[] y, double step, double[] out) {
    double norm = positiveNorm(y);
    double shrink = norm > weight ? weight / norm : 1;
    for (int i = 0; i < y.length; i++) {
      out[i] = shrink * Math.max(y[i], 0);
    }
  }

  private static double positiveNorm(double[] v) {
    double sum = 0;
    for (double entry : v) {
      sum += entry > 0 ? entry * entry : 0;
    }
    return Math.sqrt(sum);
  }
}
