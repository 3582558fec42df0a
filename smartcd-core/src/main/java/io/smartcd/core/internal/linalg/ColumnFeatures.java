package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;
import java.util.function.Supplier;

/** Features that are stored by columns, as they are fitted. */
final class ColumnFeatures extends Features {
  // A second copy, by rows, speeds up the Gram matrix of at most this many nonzeros.
  private static final long MOST_COPIED = 1 << 23;
  private static final int FEWEST_TILED = 12;

  private final Lines columns;
  private final Supplier<double[]> norms;
  private final Supplier<SparseLines> byRows;
  private final double[] scratch;
  private final double[] sums;

  ColumnFeatures(Lines columns) {
    this.columns = columns;
    norms =
        new Lazy<>(
            () -> Arrays.stream(Passes.SERIAL.squaredNorms(columns)).map(Math::sqrt).toArray());
    byRows = new Lazy<>(() -> (SparseLines) columns.transposed());
    scratch = new double[columns.length()];
    sums = new double[columns.count()];
  }

  @Override
  public int rows() {
    return columns.length();
  }

  @Override
  public int count() {
    return columns.count();
  }

  @Override
  public int entries(int column) {
    return columns.entries(column);
  }

  @Override
  public double cost(int[] chosen) {
    long entries = 0;
    for (int column : chosen) {
      entries += columns.entries(column);
    }
    return (double) entries;
  }

  @Override
  public double gramCost(int[] chosen) {
    double each =
        columns instanceof DenseLines
            ? BandGram.COST * chosen.length / 2
            : Math.min(chosen.length / 2.0, rowCost());
    return cost(chosen) * (1 + each);
  }

  @Override
  public double[] norms() {
    return norms.get();
  }

  @Override
  public boolean isEmpty(int column) {
    for (int k = 0; k < columns.entries(column); k++) {
      if (columns.value(column, k) != 0) {
        return false;
      }
    }
    return true;
  }

  @Override
  public Lines columns() {
    return columns;
  }

  @Override
  public void times(int[] chosen, double[] amounts, double[] out) {
    Arrays.fill(out, 0);
    Passes.SERIAL.add(columns, chosen, amounts, out);
  }

  @Override
  public void dots(int[] chosen, int count, double[] v, double[] out) {
    Passes.SERIAL.dots(columns, chosen, count, v, out);
  }

  @Override
  public double[][] gram(int[] left, int[] right, double[] weights, boolean triangle) {
    if (columns instanceof DenseLines dense && left.length >= FEWEST_TILED) {
      return BandGram.of(
          (chosen, from, length, panels) -> pack(dense, chosen, from, length, panels),
          left,
          right,
          weights,
          triangle);
    }
    double[][] products = new double[left.length][right.length];
    double byColumns = cost(right);
    for (int l = 0; l < left.length; l++) {
      int count = triangle ? right.length - left.length + l + 1 : right.length;
      if (columns.entries(left[l]) * rowCost() + count() / 8.0 < byColumns * count / right.length) {
        sumByRows((SparseLines) columns, left[l], weights);
      } else {
        sumByColumns(left[l], right, count, weights);
      }
      for (int r = 0; r < count; r++) {
        products[l][r] = sums[right[r]];
      }
    }
    return products;
  }

  /** Returns the entries that a nonzero meets if its row is walked. */
  private double rowCost() {
    return columns instanceof SparseLines && columns.entries() <= MOST_COPIED
        ? 1.5 * (double) columns.entries() / rows()
        : Double.POSITIVE_INFINITY;
  }

  private void sumByRows(SparseLines sparse, int column, double[] weights) {
    SparseLines lines = byRows.get();
    Arrays.fill(sums, 0);
    for (int k = 0, entries = sparse.entries(column); k < entries; k++) {
      int row = sparse.index(column, k);
      lines.addTo(row, weights[row] * sparse.value(column, k), sums);
    }
  }

  private void sumByColumns(int column, int[] others, int count, double[] weights) {
    Arrays.fill(scratch, 0);
    columns.addTo(column, 1, scratch);
    for (int i = 0; i < scratch.length; i++) {
      scratch[i] *= weights[i];
    }
    dots(others, count, scratch, sums);
  }

  private static void pack(
      DenseLines dense, int[] chosen, int from, int length, double[][] panels) {
    for (int k = 0; k < chosen.length; k++) {
      double[] column = dense.line(chosen[k]);
      double[] panel = panels[k / BandGram.WIDTH];
      for (int i = 0, at = k % BandGram.WIDTH; i < length; i++, at += BandGram.WIDTH) {
        panel[at] = column[from + i];
      }
    }
  }
}
