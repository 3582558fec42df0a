package io.smartcd.core.internal.model;

import io.smartcd.api.internal.Lines;

/** A term h(Ax), whose multipliers start at {@code offset} in the stacked y. */
public record CoupledRows(Pieces h, Lines columns, int offset) {
  /** Returns the number of rows. */
  public int size() {
    return columns.length();
  }
}
