package io.smartcd.io.internal.rows;

/** Rows that hold a value for every index from the first to the last. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are handed on, never compared.
record DenseBatch(int[] starts, double[][] values, long firstIndex, long lastIndex)
    implements RowBatch {
  @Override
  public SparseBatch sparse() {
    int[] indices = new int[entries()];
    double[] nonzeros = new double[indices.length];
    int k = 0;
    for (double[] row : values) {
      for (int j = 0; j < row.length; j++) {
        if (row[j] != 0) {
          indices[k] = j + (int) firstIndex;
          nonzeros[k++] = row[j];
        }
      }
    }
    return new SparseBatch(starts, new PackedInts(indices), nonzeros, firstIndex, lastIndex);
  }

  @Override
  public double[] denseRow(int row, int origin, int length) {
    double[] own = values[row];
    if (own.length == length) {
      return own;
    }
    double[] wider = new double[length];
    System.arraycopy(own, 0, wider, (int) firstIndex - origin, own.length);
    return wider;
  }
}
