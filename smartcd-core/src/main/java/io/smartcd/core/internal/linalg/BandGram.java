package io.smartcd.core.internal.linalg;

import java.util.Arrays;

/** Products of many dense columns with many others, from bands of rows that stay in cache. */
final class BandGram {
  /** The time of one multiplication here, as a share of that of an entry read from memory. */
  static final double COST = 0.15;

  private static final int SQUARE = DenseKernel.SQUARE;
  private static final int BAND = 256;
  // So many columns of a band fill a third of the second cache.
  private static final int PANEL = 32 * SQUARE;
  private static final int LANES = 8;

  /** Copies rows of some columns to the start of a buffer each. */
  interface Packer {
    void pack(int[] columns, int from, int length, double[][] buffers);
  }

  private BandGram() {}

  /** Returns what {@link Features#gram} does. An interrupt leaves the products unfinished. */
  static double[][] of(Packer packer, int[] left, int[] right, double[] weights, boolean triangle) {
    int band = Math.min(BAND, roundUp(weights.length, LANES));
    double[][] a = new double[roundUp(left.length, SQUARE)][band];
    double[][] b = new double[roundUp(right.length, SQUARE)][band];
    double[][] products = new double[a.length][b.length];
    double[] factors = new double[band];
    int before = triangle ? right.length - left.length : right.length;
    for (int from = 0;
        from < weights.length && !Thread.currentThread().isInterrupted();
        from += band) {
      int length = Math.min(band, weights.length - from);
      System.arraycopy(weights, from, factors, 0, length);
      Arrays.fill(factors, length, band, 0);
      packer.pack(right, from, length, b);
      if (!triangle) {
        packer.pack(left, from, length, a);
      }
      for (int l = 0; l < left.length; l++) {
        multiply(triangle ? b[before + l] : a[l], factors, a[l]);
      }
      addProducts(a, b, before, roundUp(length, LANES), products);
    }
    return products;
  }

  private static void addProducts(
      double[][] a, double[][] b, int before, int length, double[][] products) {
    for (int first = 0; first < b.length; first += PANEL) {
      for (int l = 0; l < a.length; l += SQUARE) {
        int end = Math.min(Math.min(b.length, first + PANEL), before + l + SQUARE);
        for (int r = first; r < end; r += SQUARE) {
          DenseKernel.BEST.addDots(a, l, b, r, length, products);
        }
      }
    }
  }

  private static void multiply(double[] column, double[] factors, double[] out) {
    for (int i = 0; i < out.length; i++) {
      out[i] = column[i] * factors[i];
    }
  }

  private static int roundUp(int count, int multiple) {
    return (count + multiple - 1) / multiple * multiple;
  }
}
