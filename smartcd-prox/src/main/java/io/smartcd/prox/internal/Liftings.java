package io.smartcd.prox.internal;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;

/** What the operators' {@link Lifting}s are built from. */
public final class Liftings {
  private Liftings() {}

  /** Returns the rows that take (x, t) to x + factor × t, for one t. */
  public static Matrix plusLast(int length, double factor) {
    return Matrix.beside(Matrix.identity(length), row(length, factor).transpose());
  }

  /** Returns the rows that take (x, t) to (t, x), for one t. */
  public static Matrix lastFirst(int length) {
    return Matrix.stack(
        Matrix.sparse(1, length + 1).add(0, length, 1).build(), plusLast(length, 0));
  }

  /** Returns a row of one repeated number. */
  public static Matrix row(int length, double entry) {
    return entry == 0
        ? Matrix.sparse(1, length).build()
        : Matrix.ofRows(Vectors.filled(length, entry));
  }

  /** Returns the lifting of g(x) + term(rows × x), given that of g. */
  public static Lifting plus(Lifting own, ScalarFunction term, Matrix rows) {
    double[] costs = own.costs();
    return Lifting.of(
        SeparableSum.builder()
            .add(own.function(), own.matrix().rows())
            .add(term, rows.rows())
            .build(),
        Matrix.stack(
            own.matrix(), Matrix.beside(rows, Matrix.sparse(rows.rows(), costs.length).build())),
        costs);
  }
}
