package io.smartcd.core.internal.problem;

import io.smartcd.api.internal.linalg.Lines;
import java.util.Arrays;

/**
 * A term h(Ax), whose multipliers start at {@code offset} in the stacked y.
 *
 * @param columns A, for reading by columns
 * @param given A as it was given, which may have a faster kernel for whole products
 */
public record CoupledRows(CompiledSum h, Lines columns, Lines given, int offset) {
  /** Returns the number of rows. */
  public int size() {
    return columns.length();
  }

  /** Returns a copy of this term's entries of a stacked vector. */
  public double[] part(double[] stacked) {
    return Arrays.copyOfRange(stacked, offset, offset + size());
  }

  public double[] row(int i) {
    double[] row = new double[columns.count()];
    Arrays.setAll(row, j -> columns.get(j, i));
    return row;
  }
}
