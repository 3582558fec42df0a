package io.smartcd.core.internal.engine.quantile;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;
import io.smartcd.core.internal.linalg.DenseKernel;
import java.util.Arrays;

/**
 * The matrix A whose rows are a_i = (1, z_i), as a view of the data. With no intercept the 1 is a
 * 0. Only sparse columns are copied. For one thread.
 */
final class CentredRows {
  // Sums are taken in blocks of this many rows, which keeps their rounding small.
  private static final int BLOCK = 512;
  private static final int TILE = DenseKernel.TILE;

  final int count;
  final int width;

  private final Lines lines;
  private final boolean byRows;
  private final double[] shift;
  private final double[] scale;
  private final double one;
  private final double[][] buffers;
  private final double[][] tile = new double[TILE][];
  private final double[] perRow = new double[TILE];

  CentredRows(QuantileModel model) {
    StoredMatrix given = (StoredMatrix) model.features();
    byRows = given.byRows() || !(given.lines() instanceof DenseLines);
    lines = byRows ? Lines.rowsOf(given.explicit()) : given.lines();
    count = given.rows();
    width = given.columns() + 1;
    shift = model.shift();
    scale = model.scale();
    one = model.intercept() ? 1 : 0;
    buffers = new double[TILE][given.columns()];
  }

  /** Writes a_i. */
  void copy(int i, double[] out) {
    double[] row = given(i, buffers[0]);
    out[0] = one;
    for (int j = 0; j < row.length; j++) {
      out[j + 1] = (row[j] - shift[j]) * scale[j];
    }
  }

  /** Returns each z_i·w, for β = (b, w). */
  double[] scores(double[] beta) {
    double[] w = onGiven(beta);
    double[] scores = new double[count];
    if (!Vectors.areAll(w, 0)) {
      for (int i = 0; i < count; i += TILE) {
        int length = load(i);
        DenseKernel.BEST.centredDots(tile, shift, w, perRow);
        for (int t = 0; t < length; t++) {
          scores[i + t] = perRow[t];
        }
      }
    }
    return scores;
  }

  /** Returns each Σ_k (a_i·d_k)². */
  double[] squaredScores(double[][] directions) {
    double[][] w = Arrays.stream(directions).map(this::onGiven).toArray(double[][]::new);
    double[] squares = new double[count];
    for (int i = 0; i < count; i += TILE) {
      int length = load(i);
      for (int k = 0; k < w.length; k++) {
        DenseKernel.BEST.centredDots(tile, shift, w[k], perRow);
        for (int t = 0; t < length; t++) {
          double score = perRow[t] + one * directions[k][0];
          squares[i + t] += score * score;
        }
      }
    }
    return squares;
  }

  /** Returns A'u. */
  double[] sum(double[] u) {
    return sums(u, new byte[count], 1)[0];
  }

  /** Returns Σ u_i a_i over each group of rows. Rows of a negative group are left out. */
  double[][] sums(double[] u, byte[] group, int groups) {
    double[][] sums = new double[groups][width];
    double[][] parts = new double[groups][shift.length];
    double[] totals = new double[groups];
    for (int from = 0; from < count; from += BLOCK) {
      addBlock(from, u, group, parts, totals);
      for (int g = 0; g < groups; g++) {
        sums[g][0] += one * totals[g];
        for (int j = 0; j < shift.length; j++) {
          sums[g][j + 1] += parts[g][j] * scale[j];
        }
        Arrays.fill(parts[g], 0);
        totals[g] = 0;
      }
    }
    return sums;
  }

  private void addBlock(int from, double[] u, byte[] group, double[][] parts, double[] totals) {
    for (int i = from; i < Math.min(count, from + BLOCK); i += TILE) {
      int length = load(i);
      for (int g = 0; g < parts.length; g++) {
        int members = 0;
        for (int t = 0; t < length; t++) {
          // 1 for a member and else 0, with no branch to mispredict.
          int member = (((group[i + t] ^ g) & 0xff) - 1) >>> (Integer.SIZE - 1);
          perRow[t] = member * u[i + t];
          members += member;
        }
        if (members > 0) {
          Arrays.fill(perRow, length, TILE, 0);
          DenseKernel.BEST.addCentred(tile, perRow, shift, parts[g]);
          totals[g] += Vectors.sum(perRow);
        }
      }
    }
  }

  /** Fills the tile with the rows from one on, and returns how many there are. */
  private int load(int first) {
    int length = Math.min(TILE, count - first);
    for (int t = 0; t < TILE; t++) {
      tile[t] = t < length ? given(first + t, buffers[t]) : shift;
    }
    return length;
  }

  private double[] onGiven(double[] beta) {
    double[] w = new double[shift.length];
    Arrays.setAll(w, j -> beta[j + 1] * scale[j]);
    return w;
  }

  /** Returns x_i, in the buffer unless it is stored as an array. */
  private double[] given(int i, double[] buffer) {
    if (!(lines instanceof DenseLines dense)) {
      Arrays.fill(buffer, 0);
      lines.addTo(i, 1, buffer);
      return buffer;
    }
    if (byRows) {
      return dense.line(i);
    }
    for (int j = 0; j < buffer.length; j++) {
      buffer[j] = dense.line(j)[i];
    }
    return buffer;
  }
}
