package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.concurrent.Team;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;

/**
 * Products of many dense columns with many others, as sums of outer products of rows. A band of
 * rows is packed into panels that stay in cache, and {@link DenseKernel#multiply} keeps a tile in
 * registers.
 */
public final class BandGram {
  /** The time of one multiplication here, as a share of that of an entry read from memory. */
  static final double COST = 0.15;

  /** The columns of a panel. Entry c of its row i is at WIDTH × i + c. */
  static final int WIDTH = 16;

  private static final int TILE = DenseKernel.TILE;
  // A panel of so many rows fills most of the first cache.
  private static final int BAND = 192;

  /** Copies rows of some columns into panels. */
  interface Packer {
    void pack(int[] columns, int from, int length, double[][] panels);
  }

  private BandGram() {}

  /** Returns what {@link Features#gram} does. An interrupt leaves the products unfinished. */
  static double[][] of(Packer packer, int[] left, int[] right, double[] weights, boolean triangle) {
    return of(packer, left, right, weights, triangle, () -> Thread.currentThread().isInterrupted());
  }

  private static double[][] of(
      Packer packer,
      int[] left,
      int[] right,
      double[] weights,
      boolean triangle,
      BooleanSupplier stopped) {
    int band = Math.min(BAND, weights.length);
    double[][] panels = new double[parts(right.length, WIDTH)][WIDTH * band];
    boolean same = triangle && left.length == right.length;
    double[][] own = same ? panels : new double[parts(left.length, WIDTH)][WIDTH * band];
    double[][] tiles = new double[parts(left.length, TILE)][TILE * band];
    double[][] products = new double[TILE * tiles.length][WIDTH * panels.length];
    double[] sums = new double[TILE * WIDTH];
    int before = triangle ? right.length - left.length : right.length;
    for (int from = 0; from < weights.length && !stopped.getAsBoolean(); from += band) {
      int length = Math.min(band, weights.length - from);
      packer.pack(right, from, length, panels);
      if (!same) {
        packer.pack(left, from, length, own);
      }
      for (int t = 0; t < tiles.length; t++) {
        weigh(own[TILE * t / WIDTH], TILE * t % WIDTH, weights, from, length, tiles[t]);
      }
      for (int p = 0; p < panels.length; p++) {
        for (int t = Math.max(0, (WIDTH * p - before) / TILE); t < tiles.length; t++) {
          DenseKernel.BEST.multiply(panels[p], 0, WIDTH, WIDTH, tiles[t], length, sums);
          add(sums, products, TILE * t, WIDTH * p);
        }
      }
    }
    return products;
  }

  /**
   * Returns the lower triangle of Σ_j weights_j M_j M_j' over the columns of M, on a team's
   * threads, or less if it is stopped.
   */
  public static double[][] ofRows(
      DenseLines columns, double[] weights, Team team, BooleanSupplier stopped) {
    // Only the thread that owns the solve sees its interrupt.
    AtomicBoolean ended = new AtomicBoolean();
    BooleanSupplier shared =
        () -> {
          ended.compareAndSet(false, stopped.getAsBoolean());
          return ended.get();
        };
    int parts = team.sizeFor((double) columns.entries());
    double[][][] sums = new double[parts][][];
    int[] rows = Vectors.counting(columns.length());
    team.run(
        parts,
        part -> {
          int first = (int) ((long) weights.length * part / parts);
          int end = (int) ((long) weights.length * (part + 1) / parts);
          Packer packer =
              (chosen, from, length, panels) -> {
                for (int i = 0; i < length; i++) {
                  double[] column = columns.line(first + from + i);
                  for (int p = 0; p < panels.length; p++) {
                    System.arraycopy(
                        column,
                        WIDTH * p,
                        panels[p],
                        WIDTH * i,
                        Math.min(WIDTH, column.length - WIDTH * p));
                  }
                }
              };
          sums[part] =
              of(packer, rows, rows, Arrays.copyOfRange(weights, first, end), true, shared);
        });
    for (int part = 1; part < parts; part++) {
      for (int i : rows) {
        Vectors.add(1, sums[part][i], sums[0][i]);
      }
    }
    return sums[0];
  }

  private static void weigh(
      double[] panel, int first, double[] weights, int from, int length, double[] tile) {
    for (int i = 0; i < length; i++) {
      double weight = weights[from + i];
      int at = WIDTH * i + first;
      tile[TILE * i] = weight * panel[at];
      tile[TILE * i + 1] = weight * panel[at + 1];
      tile[TILE * i + 2] = weight * panel[at + 2];
      tile[TILE * i + 3] = weight * panel[at + 3];
    }
  }

  private static void add(double[] sums, double[][] products, int firstRow, int firstColumn) {
    for (int t = 0; t < TILE; t++) {
      double[] row = products[firstRow + t];
      for (int c = 0; c < WIDTH; c++) {
        row[firstColumn + c] += sums[WIDTH * t + c];
      }
    }
  }

  private static int parts(int count, int size) {
    return (count + size - 1) / size;
  }
}
