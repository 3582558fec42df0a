package io.smartcd.api.function;

import java.util.function.IntToDoubleFunction;

/**
 * A smooth convex term of f, given by its own partial derivatives. Implementations are immutable.
 *
 * <p>The point arrives as a lookup from index to value, because accelerated coordinate descent
 * never forms it: an iteration costs as many lookups as {@link #partial} makes.
 */
public interface SmoothFunction {
  /** Returns f(x). */
  double value(IntToDoubleFunction x);

  /** Returns ∂f/∂x_j at x. */
  double partial(IntToDoubleFunction x, int j);

  /** Returns a Lipschitz constant of ∂f/∂x_j as x_j alone varies. */
  double curvature(int j);
}
