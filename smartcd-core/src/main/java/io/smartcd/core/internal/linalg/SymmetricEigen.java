package io.smartcd.core.internal.linalg;

import java.util.Arrays;

/** The eigenvalues and eigenvectors of a small symmetric matrix, by cyclic Jacobi rotations. */
public final class SymmetricEigen {
  private static final int MOST_SWEEPS = 30;
  private static final double NEGLIGIBLE = 1e-16;

  public final double[] values;
  // One a row.
  public final double[][] vectors;

  /** Overwrites the matrix. */
  public SymmetricEigen(double[][] a) {
    int size = a.length;
    vectors = new double[size][size];
    for (int k = 0; k < size; k++) {
      vectors[k][k] = 1;
    }
    boolean rotated = true;
    for (int sweep = 0; sweep < MOST_SWEEPS && rotated; sweep++) {
      rotated = false;
      for (int p = 0; p < size; p++) {
        for (int q = p + 1; q < size; q++) {
          if (Math.abs(a[p][q]) > NEGLIGIBLE * (Math.abs(a[p][p]) + Math.abs(a[q][q]))) {
            annihilate(a, p, q);
            rotated = true;
          }
        }
      }
    }
    values = new double[size];
    Arrays.setAll(values, k -> a[k][k]);
  }

  private void annihilate(double[][] a, int p, int q) {
    double theta = (a[q][q] - a[p][p]) / (2 * a[p][q]);
    double tangent = Math.copySign(1, theta) / (Math.abs(theta) + Math.sqrt(theta * theta + 1));
    double cosine = 1 / Math.sqrt(tangent * tangent + 1);
    double sine = tangent * cosine;
    rotate(a[p], a[q], cosine, sine);
    rotate(vectors[p], vectors[q], cosine, sine);
    for (double[] row : a) {
      double first = row[p];
      row[p] = cosine * first - sine * row[q];
      row[q] = sine * first + cosine * row[q];
    }
    a[p][q] = 0;
    a[q][p] = 0;
  }

  private static void rotate(double[] u, double[] v, double cosine, double sine) {
    for (int k = 0; k < u.length; k++) {
      double first = u[k];
      u[k] = cosine * first - sine * v[k];
      v[k] = sine * first + cosine * v[k];
    }
  }
}
