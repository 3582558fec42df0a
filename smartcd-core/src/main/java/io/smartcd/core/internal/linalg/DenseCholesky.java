package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;

/**
 * The factor L of a dense positive semidefinite matrix plus a small ridge, Q + δ diag(Q) = L L'.
 * The ridge keeps the factorisation stable where Q is singular. A variable with no curvature at all
 * gets a column of zeros.
 */
public final class DenseCholesky {
  // δ, which is above the rounding of a few thousand products.
  private static final double RIDGE = 1e-12;

  private final double[][] lower;

  /** Factors in place a square matrix that holds the lower triangle of Q, and zeros above it. */
  public DenseCholesky(double[][] lower) {
    this.lower = lower;
    for (int i = 0; i < lower.length; i++) {
      double[] row = lower[i];
      substitute(row, i);
      double pivot = (1 + RIDGE) * row[i] - dot(row, row, i);
      // A negative pivot measures the rounding, and a smaller one would magnify that.
      row[i] = row[i] > 0 ? Math.sqrt(Math.max(Math.abs(pivot), RIDGE * row[i])) : 0;
    }
  }

  /** Returns the columns of L'. */
  public Lines transposeColumns() {
    return new DenseLines(lower, lower.length);
  }

  /** Replaces b by L⁻¹ b. */
  public void solveLower(double[] b) {
    substitute(b, b.length);
  }

  /** Replaces b by (L L')⁻¹ b. */
  public void solve(double[] b) {
    solveLower(b);
    for (int i = b.length - 1; i >= 0; i--) {
      b[i] = lower[i][i] > 0 ? b[i] / lower[i][i] : 0;
      for (int k = 0; k < i; k++) {
        b[k] -= b[i] * lower[i][k];
      }
    }
  }

  private void substitute(double[] b, int length) {
    for (int k = 0; k < length; k++) {
      b[k] = lower[k][k] > 0 ? (b[k] - dot(lower[k], b, k)) / lower[k][k] : 0;
    }
  }

  private static double dot(double[] a, double[] b, int length) {
    double even = 0;
    double odd = length % 2 == 0 ? 0 : a[length - 1] * b[length - 1];
    for (int k = 0; k < length - 1; k += 2) {
      even += a[k] * b[k];
      odd += a[k + 1] * b[k + 1];
    }
    return even + odd;
  }
}
