package io.smartcd.api;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Curvature;

/** Checks the Q of a quadratic form. */
public final class Convexity {
  private Convexity() {}

  /**
   * Fails unless Q is symmetric and no direction of negative curvature is found: among its minors
   * of order one and two, or by conjugate gradients, which must meet one to converge on an
   * indefinite Q. The message gives the curvature and its variables, counted from 0.
   */
  public static void require(Matrix q) {
    Curvature.require(q, Integer::toString, false);
  }
}
