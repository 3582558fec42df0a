package io.smartcd.problems.internal.linear;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.DenseLines;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.StoredMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The features that a model is fitted on: row i is {@code stored_i − offset}. Standardising centres
 * only the columns that are mostly full, and leaves the others' means in the offset, so sparse data
 * stays sparse.
 */
public final class Design {
  private static final double DOMINANT = 10;

  private final Matrix stored;
  private final double[] offset;
  // stored = (input − shift) × scale.
  private final double[] shift;
  private final double[] scale;

  private Design(Matrix stored, double[] offset, double[] shift, double[] scale) {
    this.stored = stored;
    this.offset = offset;
    this.shift = shift;
    this.scale = scale;
  }

  /** Returns the features as they are, or with mean 0 and variance 1; a constant one becomes 0. */
  public static Design of(Matrix features, boolean standardize) {
    int width = features.columns();
    double[] offset = new double[width];
    double[] shift = new double[width];
    double[] scale = new double[width];
    Arrays.fill(scale, 1);
    Lines rows = Lines.rowsOf(features);
    if (!standardize) {
      return new Design(new StoredMatrix(rows, true), offset, shift, scale);
    }
    Moments moments = new Moments(rows);
    for (int j = 0; j < width; j++) {
      scale[j] = moments.deviation(j) > 0 ? 1 / moments.deviation(j) : 0;
      shift[j] = moments.isMostlyFull(j) ? moments.mean(j) : 0;
      offset[j] = (moments.mean(j) - shift[j]) * scale[j];
    }
    return new Design(
        new StoredMatrix(transformed(rows, shift, scale), true), offset, shift, scale);
  }

  /** Returns the stored rows. */
  public Matrix stored() {
    return stored;
  }

  /** Returns what is still to be subtracted from each stored row. */
  public double[] offset() {
    return offset;
  }

  /** Returns whether some stored column's mean is many times its deviation. */
  public boolean meanDominates() {
    Moments moments = new Moments(Lines.rowsOf(stored));
    return IntStream.range(0, offset.length)
        .anyMatch(
            j ->
                Math.abs(moments.mean(j)) > DOMINANT * moments.deviation(j)
                    && moments.deviation(j) > 0);
  }

  /** Returns the hyperplane on the input's features that equals this one on the stored rows. */
  public Hyperplane inInputUnits(Hyperplane onStored) {
    double[] w = onStored.coefficients();
    double intercept = onStored.intercept();
    for (int j = 0; j < w.length; j++) {
      w[j] = w[j] * scale[j] + 0.0;
      intercept -= w[j] * shift[j];
    }
    return new Hyperplane(w, intercept);
  }

  private static Lines transformed(Lines rows, double[] shift, double[] scale) {
    if (rows instanceof DenseLines) {
      double[][] lines = new double[rows.count()][rows.length()];
      for (int i = 0; i < lines.length; i++) {
        for (int j = 0; j < shift.length; j++) {
          lines[i][j] = (rows.value(i, j) - shift[j]) * scale[j];
        }
      }
      return new DenseLines(lines, rows.length());
    }
    int[] shifted = IntStream.range(0, shift.length).filter(j -> shift[j] != 0).toArray();
    SparseMatrixBuilder builder = Matrix.sparse(rows.length(), rows.count());
    for (int i = 0; i < rows.count(); i++) {
      for (int j : shifted) {
        builder.add(j, i, (rows.get(i, j) - shift[j]) * scale[j]);
      }
      for (int k = 0; k < rows.entries(i); k++) {
        int j = rows.index(i, k);
        builder.add(j, i, shift[j] == 0 ? rows.value(i, k) * scale[j] : 0);
      }
    }
    return Lines.columnsOf(builder.build());
  }
}
