package io.smartcd.core.internal.linalg;

/**
 * The factorisation LDL' of a symmetric quasi-definite matrix, whose entries off the diagonal are
 * those of its layout.
 */
public interface Ldl {

  /**
   * Computes the factor, or returns false if it is stopped. A node whose diagonal is infinite is
   * left out.
   */
  boolean factor(double[] diagonal);

  /** Replaces a right-hand side by the solution. */
  void solve(double[] b);
}
