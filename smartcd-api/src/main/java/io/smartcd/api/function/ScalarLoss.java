package io.smartcd.api.function;

/** A smooth convex function φ of one number. Given a vector, it applies to each entry and sums. */
public non-sealed interface ScalarLoss extends Loss {
  /** Returns φ(r). */
  double value(double r);

  /** Returns φ′(r). */
  double derivative(double r);

  /**
   * Returns a Lipschitz constant of φ′, or positive infinity if there is none, as for e^r. Such a
   * loss is fitted by Newton steps, and its value and derivative may overflow to infinity.
   */
  double curvature();

  /** Returns φ″(r), which only shapes steps and may be rough. The default is a difference. */
  default double secondDerivative(double r) {
    double probe = 1e-6 * (1 + Math.abs(r));
    return Math.min(curvature(), (derivative(r + probe) - derivative(r - probe)) / (2 * probe));
  }

  /** Replaces each entry by its {@link #derivative}. Override it for a faster loop. */
  default void derivativeAll(double[] r) {
    for (int i = 0; i < r.length; i++) {
      r[i] = derivative(r[i]);
    }
  }

  /** Returns whether φ″ equals {@link #curvature} everywhere, which allows faster kernels. */
  default boolean isQuadratic() {
    return false;
  }

  /**
   * Returns φ*(slope) = sup slope·r − φ(r), or NaN if it is not known. With it, problems with a
   * norm as g get a proven bound.
   */
  default double conjugate(double slope) {
    return Double.NaN;
  }
}
