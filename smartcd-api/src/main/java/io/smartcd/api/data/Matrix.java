package io.smartcd.api.data;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.KroneckerLines;
import io.smartcd.api.internal.linalg.SparseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** An immutable dense or sparse matrix of finite numbers. Rows and columns count from 0. */
public sealed interface Matrix permits StoredMatrix {
  /** Returns a dense copy of these rows. */
  static Matrix ofRows(double[]... rows) {
    int columns = rows.length == 0 ? 0 : rows[0].length;
    double[][] copy = new double[rows.length][];
    for (int i = 0; i < rows.length; i++) {
      Require.that(
          rows[i].length == columns,
          "row %s has %s entries but row 0 has %s",
          i,
          rows[i].length,
          columns);
      copy[i] = Require.finite("row " + i, rows[i]);
    }
    return new StoredMatrix(new DenseLines(copy, columns), true);
  }

  /** Returns the identity of this size. */
  static Matrix identity(int size) {
    Require.that(size >= 0, "a matrix cannot have %s rows", size);
    int[] counting = IntStream.rangeClosed(0, size).toArray();
    return new StoredMatrix(
        new SparseLines(counting, Arrays.copyOf(counting, size), null, size), false);
  }

  /** Starts a sparse matrix of this shape. */
  static SparseMatrixBuilder sparse(int rows, int columns) {
    return new SparseMatrixBuilder(rows, columns);
  }

  /** Returns the number of rows. */
  int rows();

  /** Returns the number of columns. */
  int columns();

  /** Returns the number of entries in memory: all of a dense matrix, zeros included. */
  long storedEntries();

  /** Returns one entry. */
  double get(int row, int column);

  /** Returns the transpose, which shares this matrix's memory. */
  Matrix transpose();

  /**
   * Returns the Kronecker product X ⊗ I_k of this matrix X, which shares its memory. Entry (i, j)
   * of X is at row i k + c and column j k + c for each output c, so it maps k coefficients a
   * feature to k outputs a row.
   */
  default Matrix forOutputs(int k) {
    Require.that(
        k > 0 && (long) k * Math.max(rows(), columns()) < Integer.MAX_VALUE,
        "a matrix of %s rows and %s columns cannot have %s outputs",
        rows(),
        columns(),
        k);
    StoredMatrix stored = (StoredMatrix) this;
    return k == 1 ? this : new StoredMatrix(new KroneckerLines(stored.lines(), k), stored.byRows());
  }

  /** Returns the product of this matrix and x. */
  double[] times(double[] x);

  /** Visits every nonzero entry once, in no stated order. */
  void forEachNonzero(EntryVisitor visitor);

  /** Receives the entries of a matrix. */
  @FunctionalInterface
  interface EntryVisitor {
    /** Receives one entry. */
    void visit(int row, int column, double value);
  }
}
