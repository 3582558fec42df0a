package com.example.berhu;

import io.smartcd.api.function.ScalarFunction;

/** The reverse Huber penalty: w |x| up to |x| = d, and w (x² + d²) / (2d) beyond. */
record Berhu(double weight, double threshold) implements ScalarFunction {
  @Override
  public double value(double x) {
    double size = Math.abs(x);
    return weight * (size <= threshold ? size : (x * x + threshold * threshold) / (2 * threshold));
  }

  @Override
  public double prox(double x, double step) {
    double shortened = Math.max(Math.abs(x) - step * weight, 0);
    return shortened <= threshold
        ? Math.copySign(shortened, x)
        : x / (1 + step * weight / threshold);
  }

  // Optional: gives results a proven bound.
  @Override
  public double conjugate(double slope) {
    return Math.abs(slope) <= weight ? 0 : threshold * (slope * slope / weight - weight) / 2;
  }

  // Optional: lets the solver skip variables that rest at 0.
  @Override
  public double kinkMargin(double x, double slope) {
    return x == 0 ? weight - Math.abs(slope) : 0;
  }
}
