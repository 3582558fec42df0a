package io.smartcd.problems.internal.model;

import io.smartcd.api.function.ScalarFunction;

/** ε |x| on a box around 0. Its conjugate, at y_i less the score, is the row's primal loss. */
public record Coefficient(double lower, double upper, double epsilon) implements ScalarFunction {
  @Override
  public double value(double x) {
    return lower <= x && x <= upper ? epsilon * Math.abs(x) : Double.POSITIVE_INFINITY;
  }

  @Override
  public double prox(double x, double step) {
    double shrunk = epsilon == 0 ? x : x - clamp(x, -step * epsilon, step * epsilon);
    return clamp(shrunk, lower, upper);
  }

  @Override
  public double conjugate(double slope) {
    return slope > epsilon
        ? upper * (slope - epsilon)
        : slope < -epsilon ? lower * (slope + epsilon) : 0;
  }

  @Override
  public double kinkMargin(double x, double slope) {
    double below = x == lower ? Double.POSITIVE_INFINITY : slope - (x > 0 ? epsilon : -epsilon);
    double above = x == upper ? Double.POSITIVE_INFINITY : (x < 0 ? -epsilon : epsilon) - slope;
    return below < above ? below : above;
  }

  /** Returns how far x can move either way before its slope changes. */
  public double distanceToKink(double x) {
    return Math.min(Math.abs(x), Math.min(x - lower, upper - x));
  }

  private static double clamp(double x, double least, double most) {
    return x < least ? least : x > most ? most : x;
  }
}
