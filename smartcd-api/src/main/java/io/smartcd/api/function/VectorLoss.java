package io.smartcd.api.function;

/** A smooth convex function φ of a whole vector. No method changes its input. */
public non-sealed interface VectorLoss extends Loss {
  /** Returns φ(r). */
  double value(double[] r);

  /** Writes ∇φ(r) to {@code out}, a different array. */
  void gradient(double[] r, double[] out);

  /** Returns a Lipschitz constant of ∇φ in the Euclidean norm. */
  double curvature();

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
