package io.smartcd.api.function;

import io.smartcd.api.internal.function.Translation;

/**
 * A closed convex function g of one number. Given a vector, it applies to each entry and sums.
 *
 * <p>Only {@link #value} and {@link #prox} are required; implement {@link ByConjugate} to write the
 * conjugate's prox instead. The other methods make solves faster or their certificates stronger.
 */
public non-sealed interface ScalarFunction extends ProxFunction {
  /** Returns g(x), which is positive infinity outside the domain. */
  double value(double x);

  /** Returns the u that minimises g(u) + (u − x)² / (2 step), for step &gt; 0. */
  double prox(double x, double step);

  /** Returns the prox of the conjugate g*. The default is Moreau's identity. */
  default double conjugateProx(double y, double step) {
    double x = y / step;
    return step * (x - prox(x, 1 / step));
  }

  /** Replaces each entry by its {@link #conjugateProx}. Override it for a faster loop. */
  default void conjugateProxAll(double[] y, double step) {
    for (int i = 0; i < y.length; i++) {
      y[i] = conjugateProx(y[i], step);
    }
  }

  /**
   * Returns g*(slope) = sup slope·x − g(x), or NaN if it is not known. With it, a result carries a
   * proven bound.
   */
  default double conjugate(double slope) {
    return Double.NaN;
  }

  /** Returns a lower limit on the slopes of g: the conjugate is infinite below it. */
  default double minSlope() {
    return Double.NEGATIVE_INFINITY;
  }

  /** Returns an upper limit on the slopes of g: the conjugate is infinite above it. */
  default double maxSlope() {
    return Double.POSITIVE_INFINITY;
  }

  /**
   * Returns how far {@code slope} lies inside the subdifferential of g at x. It is positive only at
   * a kink, where it lets a working set leave the variable out. Zero or less claims nothing.
   */
  default double kinkMargin(double x, double slope) {
    return 0;
  }

  /**
   * Returns g′(x) if g is twice differentiable inside its domain, and else NaN. With it and {@link
   * #interiorCurvature}, the interior-point method can take a g that is not piecewise quadratic.
   */
  default double interiorSlope(double x) {
    return Double.NaN;
  }

  /**
   * Returns g″(x) for a function that gives its {@link #interiorSlope}, and any number but NaN
   * outside its domain. Other functions return NaN.
   */
  default double interiorCurvature(double x) {
    return Double.NaN;
  }

  /**
   * Returns x ↦ g(x − shift). A function with a target or a bound of its own can override this to
   * move that number instead, which loses no digits where it is far from 0.
   */
  default ScalarFunction translated(double shift) {
    return new Translation.Scalar(this, shift);
  }

  /** A scalar function given by its value and the prox of its conjugate. */
  interface ByConjugate extends ScalarFunction {
    @Override
    double conjugateProx(double y, double step);

    @Override
    default double prox(double x, double step) {
      double y = x / step;
      return step * (y - conjugateProx(y, 1 / step));
    }
  }
}
