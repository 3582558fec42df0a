package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.DenseKernel;
import java.util.Arrays;

/**
 * A dense matrix of few columns, stored in bands of rows that stay in cache. A vector with an entry
 * for each row is cut into the same bands, so that the JIT vectorises the loops over it.
 */
final class TallMatrix {
  static final int BAND = 256;

  private static final int TILE = DenseKernel.TILE;

  final int rows;
  final int width;

  // The columns of each band, with columns of zeros to fill the last tile.
  private final double[][][] bands;
  private final double[][] weighted;
  private final double[][] tile = new double[TILE][];
  private final double[] dots = new double[TILE];
  private final Runnable heedLimits;

  /** Takes a check that may throw, which it calls during long work. */
  TallMatrix(int rows, int width, Runnable heedLimits) {
    this.rows = rows;
    this.width = width;
    this.heedLimits = heedLimits;
    int length = Math.min(BAND, rows);
    bands = new double[(rows + BAND - 1) / BAND][(width + TILE - 1) / TILE * TILE][length];
    weighted = new double[width][length];
  }

  /** Returns zeros, one for each row. */
  double[][] newVector() {
    double[][] vector = new double[bands.length][];
    Arrays.setAll(vector, b -> new double[Math.min(BAND, rows - b * BAND)]);
    return vector;
  }

  void setRow(int i, double[] row) {
    double[][] band = bands[i / BAND];
    for (int j = 0; j < width; j++) {
      band[j][i % BAND] = row[j];
    }
  }

  /** Returns the largest size of an entry of a column. */
  double largest(int column) {
    double largest = 0;
    for (double[][] band : bands) {
      for (double entry : band[column]) {
        largest = Math.abs(entry) > largest ? Math.abs(entry) : largest;
      }
    }
    return largest;
  }

  void scale(int column, double factor) {
    for (double[][] band : bands) {
      double[] entries = band[column];
      for (int i = 0; i < entries.length; i++) {
        entries[i] *= factor;
      }
    }
  }

  /** Takes Σ_k amounts_k × column k from a later column. */
  void subtract(double[] amounts, int column) {
    for (double[][] band : bands) {
      for (int k = 0; k < column; k++) {
        Vectors.add(-amounts[k], band[k], band[column]);
      }
    }
  }

  /** Writes one band of Ax. */
  void times(int band, double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < width; j += 2) {
      addTwo(bands[band][j], x[j], bands[band][j + 1], j + 1 < width ? x[j + 1] : 0, out);
    }
  }

  /** Adds one band's part of A'v. */
  void addDots(int band, double[] v, double[] out) {
    for (int first = 0; first < width; first += TILE) {
      System.arraycopy(bands[band], first, tile, 0, TILE);
      addTileDots(v, v.length, first, out);
    }
  }

  /** Returns a column of A'DA. */
  double[] gramColumn(int column, double[][] d) {
    heedLimits.run();
    double[] products = new double[width];
    for (int b = 0; b < bands.length; b++) {
      multiply(bands[b][column], d[b], weighted[0]);
      addDots(b, weighted[0], products);
    }
    return products;
  }

  /** Returns the lower triangle of A'DA, with zeros above it. */
  double[][] gram(double[][] d) {
    double[][] lower = new double[width][width];
    for (int b = 0; b < bands.length; b++) {
      heedLimits.run();
      addGram(bands[b], d[b], lower);
    }
    for (int j = 0; j < width; j++) {
      Arrays.fill(lower[j], j + 1, width, 0);
    }
    return lower;
  }

  private void addGram(double[][] band, double[] d, double[][] lower) {
    for (int j = 0; j < width; j++) {
      multiply(band[j], d, weighted[j]);
    }
    for (int first = 0; first < width; first += TILE) {
      System.arraycopy(band, first, tile, 0, TILE);
      for (int j = first; j < width; j++) {
        addTileDots(weighted[j], d.length, first, lower[j]);
      }
    }
  }

  private void addTileDots(double[] v, int length, int first, double[] out) {
    DenseKernel.BEST.dots(v, tile, length, dots);
    for (int k = 0; k < Math.min(TILE, width - first); k++) {
      out[first + k] += dots[k];
    }
  }

  private static void multiply(double[] column, double[] d, double[] out) {
    for (int i = 0; i < d.length; i++) {
      out[i] = column[i] * d[i];
    }
    Arrays.fill(out, d.length, out.length, 0);
  }

  private static void addTwo(double[] a, double fa, double[] b, double fb, double[] sum) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += fa * a[i] + fb * b[i];
    }
  }
}
