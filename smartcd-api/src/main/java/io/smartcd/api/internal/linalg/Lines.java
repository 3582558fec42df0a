package io.smartcd.api.internal.linalg;

import io.smartcd.api.data.Matrix;
import java.io.Serializable;

/** The rows or the columns of a matrix, as raw arrays that nobody changes once they are shared. */
public sealed interface Lines extends Serializable permits DenseLines, KroneckerLines, SparseLines {
  /** Returns the columns, which costs a copy if the matrix is stored by rows. */
  static Lines columnsOf(Matrix matrix) {
    StoredMatrix stored = (StoredMatrix) matrix;
    return stored.byRows() ? stored.lines().transposed() : stored.lines();
  }

  /** Returns the rows, which costs a copy if the matrix is stored by columns. */
  static Lines rowsOf(Matrix matrix) {
    return columnsOf(matrix.transpose());
  }

  /** Returns the number of lines. */
  int count();

  int length();

  long entries();

  /** Returns the number of entries stored in one line. */
  int entries(int line);

  /** Returns the position in its line of that line's k-th stored entry; positions ascend. */
  int index(int line, int k);

  /** Returns the value of a line's k-th stored entry. */
  double value(int line, int k);

  /** Returns the entry at a position of a line. */
  double get(int line, int position);

  /** Returns line · v. */
  double dot(int line, double[] v);

  /** Adds factor × line to v. */
  void addTo(int line, double factor, double[] v);

  /** Returns Σ line_i². */
  double squaredNorm(int line);

  /** Returns Σ weights_i line_i². */
  double squaredNorm(int line, double[] weights);

  /** Adds factor × line_i² to each v_i. */
  void addSquaresTo(int line, double factor, double[] v);

  /** Returns the chosen lines, in that order. */
  Lines select(int[] chosen);

  /** Returns these lines and one more, whose array it may keep. */
  Lines withLine(double[] line);

  /** Returns the same matrix, stored the other way. */
  Lines transposed();
}
