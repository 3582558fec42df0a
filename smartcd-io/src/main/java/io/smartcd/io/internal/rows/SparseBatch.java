package io.smartcd.io.internal.rows;

import org.jspecify.annotations.Nullable;

/** Rows as the {@link IndexCodes} of their nonzeros, with no values if all are 1. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are handed on, never compared.
record SparseBatch(
    int[] starts, PackedInts codes, double @Nullable [] values, long firstIndex, long lastIndex)
    implements RowBatch {
  SparseBatch withCodes(int[] others) {
    return new SparseBatch(starts, new PackedInts(others), values, firstIndex, lastIndex);
  }

  SparseBatch withoutValues() {
    return new SparseBatch(starts, codes, null, firstIndex, lastIndex);
  }

  @Override
  public SparseBatch sparse() {
    return this;
  }

  @Override
  public double[] denseRow(int row, int origin, int length) {
    double[] dense = new double[length];
    for (int k = starts[row]; k < starts[row + 1]; k++) {
      dense[codes.get(k) - origin] = values == null ? 1 : values[k];
    }
    return dense;
  }
}
