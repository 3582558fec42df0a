package io.smartcd.api.function;

import java.util.Arrays;

/** A smooth convex function φ of a whole vector. No method changes its input. */
public non-sealed interface VectorLoss extends Loss {
  /** Returns φ(r). */
  double value(double[] r);

  /** Writes ∇φ(r) to {@code out}, a different array. */
  void gradient(double[] r, double[] out);

  /** Returns a Lipschitz constant of ∇φ in the Euclidean norm. */
  double curvature();

  /**
   * Writes d and u such that ∇²φ(r) is about diag(d) − u u', which must be positive semidefinite.
   * It only shapes steps and may be rough. The default is {@link #curvature} times the identity.
   */
  default void hessian(double[] r, double[] diagonal, double[] rankOne) {
    Arrays.fill(diagonal, curvature());
    Arrays.fill(rankOne, 0);
  }

  /**
   * Returns φ*(slope) = sup slope·r − φ(r), or NaN if it is not known. With it, problems with a
   * norm as g get a proven bound. Where φ* is finite only on a plane, it allows for rounding.
   */
  default double conjugate(double[] slope) {
    return Double.NaN;
  }

  /**
   * Returns the instance that one thread will use on vectors of this length. Override it to
   * allocate scratch space once, or to refuse a length.
   *
   * @throws io.smartcd.api.InvalidInputException if the loss cannot take this length
   */
  default VectorLoss forLength(int length) {
    return this;
  }
}
