package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;

/** The factor L L' of a positive semidefinite matrix that gains and loses rows, at O(k²) each. */
public final class UpdatableCholesky {
  /** A pivot is raised to this share of its diagonal entry, below which it is mostly rounding. */
  public static final double LEAST_PIVOT = 1e-11;

  private static final int TILE = DenseKernel.TILE;
  // Vector code gains nothing on a shorter row.
  private static final int SHORTEST = 24;

  /** The entries of the rows that are being appended. */
  public interface Entries {
    /** Writes a row's entries up to its diagonal. */
    void write(int row, double[] out);
  }

  private double[][] rows = new double[TILE][];
  private double[] pivotShares = new double[TILE];
  private double[] cosines = new double[TILE];
  private double[] sines = new double[TILE];
  private final double[][] tile = new double[TILE][];
  private final double[] products = new double[TILE];
  private int size;

  public int size() {
    return size;
  }

  /** Keeps the first rows alone. */
  public void truncate(int count) {
    size = count;
  }

  /**
   * Returns the share of a row's diagonal entry that the earlier rows left, when it was appended.
   */
  public double pivotShare(int row) {
    return pivotShares[row];
  }

  /** Appends rows, a few at a time so that the factor is read once for them all. */
  public void append(int count, Entries entries) {
    makeRoom(size + count);
    for (int end = size + count; size < end; ) {
      int batch = Math.min(TILE, end - size);
      for (int t = 0; t < batch; t++) {
        rows[size + t] = new double[size + t + 1];
        entries.write(size + t, rows[size + t]);
      }
      int solved = batch == 1 ? 0 : substituteTile(batch);
      for (int t = 0; t < batch; t++) {
        finishRow(solved);
      }
    }
  }

  /** Removes a row and its column, and restores the triangle by Givens rotations. */
  public void remove(int gone) {
    size--;
    for (int i = gone; i < size; i++) {
      double[] row = rows[i + 1];
      rows[i] = row;
      double carried = row[gone];
      for (int j = gone; j < i; j++) {
        double next = row[j + 1];
        row[j] = cosines[j] * carried + sines[j] * next;
        carried = cosines[j] * next - sines[j] * carried;
      }
      double length = Math.sqrt(carried * carried + row[i + 1] * row[i + 1]);
      cosines[i] = carried / length;
      sines[i] = row[i + 1] / length;
      row[i] = length;
    }
  }

  /** Replaces the first entries of b by the solution of L L' x = b. */
  public void solve(double[] b) {
    substitute(b, 0, size);
    for (int i = size - 1; i >= 0; i--) {
      b[i] /= rows[i][i];
      subtract(b[i], rows[i], b, i);
    }
  }

  private static void subtract(double factor, double[] row, double[] b, int length) {
    for (int j = 0; j < length; j++) {
      b[j] -= factor * row[j];
    }
  }

  private void substitute(double[] b, int from, int to) {
    for (int i = from; i < to; i++) {
      b[i] = (b[i] - dot(rows[i], b, i)) / rows[i][i];
    }
  }

  private int substituteTile(int batch) {
    for (int t = 0; t < TILE; t++) {
      tile[t] = rows[size + Math.min(t, batch - 1)];
    }
    for (int i = 0; i < size; i++) {
      DenseKernel.BEST.dots(rows[i], tile, i, products);
      double inverse = 1 / rows[i][i];
      for (int t = 0; t < batch; t++) {
        tile[t][i] = (tile[t][i] - products[t]) * inverse;
      }
    }
    return size;
  }

  private void finishRow(int solved) {
    double[] row = rows[size];
    substitute(row, solved, size);
    double diagonal = row[size];
    double pivot = diagonal - dot(row, row, size);
    pivotShares[size] = diagonal > 0 ? pivot / diagonal : 0;
    row[size++] =
        Math.sqrt(
            Math.max(Math.abs(pivot), Math.max(LEAST_PIVOT * diagonal, Vectors.LEAST_SQUARE)));
  }

  private static double dot(double[] a, double[] b, int length) {
    return length < SHORTEST ? DenseLines.dot(a, b, length) : DenseKernel.BEST.dot(a, b, length);
  }

  private void makeRoom(int count) {
    if (count > rows.length) {
      rows = Arrays.copyOf(rows, 2 * count);
      pivotShares = Arrays.copyOf(pivotShares, rows.length);
      cosines = new double[rows.length];
      sines = new double[rows.length];
    }
  }
}
