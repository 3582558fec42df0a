package io.smartcd.core.internal.problem;

import io.smartcd.api.internal.linalg.Lines;

/** A term h(Ax), whose multipliers start at {@code offset} in the stacked y. */
public record CoupledRows(CompiledSum h, Lines columns, int offset) {
  /** Returns the number of rows. */
  public int size() {
    return columns.length();
  }
}
