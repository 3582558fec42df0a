package io.smartcd.api.function;

import io.smartcd.api.internal.function.Translation;
import java.util.Optional;

/**
 * A closed convex function g of a whole block of entries.
 *
 * <p>Only {@link #value} and {@link #prox} are required; implement {@link ByConjugate} to write the
 * conjugate's prox instead. The other methods make solves faster or their certificates stronger.
 * Every array has the block's length, and no method changes its input.
 */
public non-sealed interface VectorFunction extends ProxFunction {
  /**
   * Returns g(x), which is positive infinity outside the domain. It must be finite at whatever
   * {@link #prox} returns, so a set allows for the rounding of its projection.
   */
  double value(double[] x);

  /** Writes the u that minimises g(u) + ‖u − x‖² / (2 step) to {@code out}, a different array. */
  void prox(double[] x, double step, double[] out);

  /**
   * Writes the prox of the conjugate g* to {@code out}. The default is Moreau's identity. This
   * method alone may overwrite its input.
   */
  default void conjugateProx(double[] y, double step, double[] out) {
    for (int i = 0; i < y.length; i++) {
      y[i] /= step;
    }
    prox(y, 1 / step, out);
    for (int i = 0; i < y.length; i++) {
      out[i] = step * (y[i] - out[i]);
    }
  }

  /**
   * Replaces each block of this length among the entries [from, to) by its {@link #conjugateProx},
   * and returns true; or returns false and changes nothing. Override it if blocks can be short and
   * many.
   */
  default boolean conjugateProxAll(double[] y, int from, int to, int length, double step) {
    return false;
  }

  /**
   * Returns g*(slope) = sup slope·x − g(x), or NaN if it is not known. With it, a result carries a
   * proven bound.
   */
  default double conjugate(double[] slope) {
    return Double.NaN;
  }

  /** Returns the largest t in [0, 1] for which g*(t slope) is known to be finite, else 1. */
  default double slopeScale(double[] slope) {
    return 1;
  }

  /** Returns whether g is finite everywhere and has bounded slopes. */
  default boolean isLipschitz() {
    return false;
  }

  /**
   * Returns the radius of a ball around {@code slope} inside the subdifferential of g at x. It is
   * positive only at a kink, where it lets a working set leave the block out.
   */
  default double kinkMargin(double[] x, double[] slope) {
    return 0;
  }

  /**
   * Returns the slope of g far along a direction d, lim g(x + t d) / t, which is infinite if g
   * grows faster or its domain ends; or NaN if it is not known. With it, g can take part in a proof
   * that a problem is unbounded.
   */
  default double recession(double[] direction) {
    return Double.NaN;
  }

  /**
   * Returns the supremum of slope·x over the domain of g, or NaN if it is not known. With it, g can
   * take part in a proof that a problem is infeasible.
   */
  default double domainSupport(double[] slope) {
    return Double.NaN;
  }

  /**
   * Returns g on this many entries in terms of scalar functions and cones, if it can be so written.
   * With it, the interior-point method can take a problem that has g.
   */
  default Optional<Lifting> lifting(int length) {
    return Optional.empty();
  }

  /**
   * Returns x ↦ g(x − shift), and may keep the array. A function with a position of its own can
   * override this to move that instead, which loses no digits where it is far from 0.
   */
  default VectorFunction translated(double[] shift) {
    return new Translation.Vector(this, shift);
  }

  /**
   * Returns the instance that one thread will use on blocks of this length. Override it to allocate
   * scratch space once, or to refuse a length.
   *
   * @throws io.smartcd.api.InvalidInputException if the function cannot take this length
   */
  default VectorFunction forLength(int length) {
    return this;
  }

  /** A vector function given by its value and the prox of its conjugate. */
  interface ByConjugate extends VectorFunction {
    @Override
    void conjugateProx(double[] y, double step, double[] out);

    @Override
    default void prox(double[] x, double step, double[] out) {
      double[] y = new double[x.length];
      for (int i = 0; i < x.length; i++) {
        y[i] = x[i] / step;
      }
      conjugateProx(y, 1 / step, out);
      for (int i = 0; i < x.length; i++) {
        out[i] = step * (x[i] / step - out[i]);
      }
    }
  }
}
