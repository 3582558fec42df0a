package io.smartcd.api.internal.linalg;

import io.smartcd.api.data.Matrix;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * An orthonormal basis Z = XT of a matrix's columns, by Cholesky QR. An unpenalised regression on Z
 * has the same fitted values and is perfectly conditioned.
 *
 * <p>A round multiplies the columns by the inverse Cholesky factor of their Gram matrix, a band of
 * rows at a time. That loses twice the digits that cancel, so a column that nearly vanishes is
 * measured again in another round.
 */
public final class OrthonormalBasis {

  // A column whose squared norm shrinks this much needs another round.
  private static final double CANCELLED = 1e-6;
  private static final int BAND = 128;

  // The columns of each band of rows, with zeros after the last row.
  private final double[][][] bands;
  private final int rows;
  private final int width;
  private final double dependent;
  private final BooleanSupplier stopped;
  // The coefficients on the matrix's columns that give each current column, and its size at first.
  private final double[][] transform;
  private final double[] firstNorms;
  private final boolean[] dropped;

  /**
   * Factors a matrix.
   *
   * @param intercept whether a column of ones goes before its columns
   * @param rowFactors a factor on each row
   * @param dependent the share of a column below which what is left of it is taken as rounding
   * @param stopped whether to give up, by throwing {@link CancellationException}
   */
  public OrthonormalBasis(
      Matrix matrix,
      boolean intercept,
      double[] rowFactors,
      double dependent,
      BooleanSupplier stopped) {
    this.dependent = dependent;
    this.stopped = stopped;
    rows = matrix.rows();
    int first = intercept ? 1 : 0;
    width = first + matrix.columns();
    bands = new double[(rows + BAND - 1) / BAND][width][BAND];
    for (int i = 0; i < rows && intercept; i++) {
      bands[i / BAND][0][i % BAND] = rowFactors[i];
    }
    matrix.forEachNonzero(
        (i, j, value) -> bands[i / BAND][first + j][i % BAND] = rowFactors[i] * value);
    transform = new double[width][width];
    firstNorms = new double[width];
    dropped = new boolean[width];
    double[][] gram = gram();
    double[] factors = Vectors.filled(width, 1);
    if (!hasSafeNorms(gram)) {
      double[] units = Units.of(matrix);
      Arrays.setAll(factors, j -> j < first ? 1 : 1 / units[j - first]);
      double[][] noParts = new double[width][width];
      Arrays.stream(bands).forEach(band -> transform(band, noParts, factors));
      gram = gram();
    }
    for (int j = 0; j < width; j++) {
      transform[j][j] = factors[j];
      firstNorms[j] = Math.sqrt(gram[j][j]);
    }
    while (!orthogonalise(gram)) {
      gram = gram();
    }
  }

  /** Returns Z'v. */
  public double[] coordinates(double[] v) {
    int[] kept = independent();
    double[] products = new double[kept.length];
    for (int b = 0; b < bands.length; b++) {
      double[] part = Arrays.copyOfRange(v, b * BAND, (b + 1) * BAND);
      for (int k = 0; k < kept.length; k++) {
        products[k] += DenseLines.dot(bands[b][kept[k]], part);
      }
    }
    return products;
  }

  /** Returns Z, stored by rows, and frees its own copy. */
  public Matrix takeMatrix() {
    int[] kept = independent();
    double[][] lines = new double[rows][];
    for (int i = 0; i < rows; i++) {
      double[][] band = bands[i / BAND];
      lines[i] = new double[kept.length];
      for (int k = 0; k < kept.length; k++) {
        lines[i][k] = band[kept[k]][i % BAND];
      }
    }
    Arrays.fill(bands, new double[0][]);
    return new StoredMatrix(new DenseLines(lines, kept.length), true);
  }

  /** Returns the intercept, if there is one, and the coefficients that equal these on Z. */
  public double[] original(double[] onBasis) {
    double[] w = new double[width];
    int[] kept = independent();
    for (int k = 0; k < kept.length; k++) {
      Vectors.add(onBasis[k], transform[kept[k]], w);
    }
    return w;
  }

  private boolean hasSafeNorms(double[][] gram) {
    return IntStream.range(0, width).allMatch(j -> Units.isSafe(Math.sqrt(gram[j][j])));
  }

  /** Returns the columns that do not depend on earlier ones. */
  public int[] independent() {
    return IntStream.range(0, width).filter(j -> !dropped[j]).toArray();
  }

  /** Returns the largest ratio of a column's norm to what is left of it beside the earlier ones. */
  public double condition() {
    return Arrays.stream(independent()).mapToDouble(j -> firstNorms[j]).max().orElse(1);
  }

  private void heedStop() {
    if (stopped.getAsBoolean()) {
      throw new CancellationException();
    }
  }

  /** Returns the lower triangle. */
  private double[][] gram() {
    double[][] gram = new double[width][width];
    for (double[][] band : bands) {
      heedStop();
      for (int j = 0; j < width; j++) {
        for (int k = 0; k <= j; k++) {
          gram[j][k] += DenseLines.dot(band[j], band[k]);
        }
      }
    }
    return gram;
  }

  /** Takes one round, and returns whether it was the last. */
  private boolean orthogonalise(double[][] gram) {
    // Column j becomes scales_j (itself − Σ_k parts_jk × the new column k).
    double[][] parts = new double[width][width];
    double[] scales = new double[width];
    boolean[] finished = new boolean[width];
    boolean last = true;
    for (int j = 0; j < width; j++) {
      heedStop();
      dropped[j] |= !(Math.sqrt(gram[j][j]) > dependent * firstNorms[j]);
      for (int k = 0; k < j && !dropped[j]; k++) {
        parts[j][k] =
            finished[k] ? (gram[j][k] - DenseLines.dot(parts[j], parts[k])) * scales[k] : 0;
      }
      double left = gram[j][j] - DenseLines.dot(parts[j], parts[j]);
      boolean measured = left > CANCELLED * gram[j][j];
      dropped[j] |= measured && !(Math.sqrt(left) > dependent * firstNorms[j]);
      finished[j] = !dropped[j] && measured;
      scales[j] = finished[j] ? 1 / Math.sqrt(left) : 1;
      firstNorms[j] *= scales[j];
      last &= finished[j] || dropped[j];
    }
    transform(transform, parts, scales);
    for (double[][] band : bands) {
      heedStop();
      transform(band, parts, scales);
    }
    return last;
  }

  private static void transform(double[][] columns, double[][] parts, double[] scales) {
    for (int j = 0; j < columns.length; j++) {
      double[] column = columns[j];
      for (int k = 0; k < j; k++) {
        Vectors.add(-parts[j][k], columns[k], column);
      }
      for (int i = 0; i < column.length; i++) {
        column[i] *= scales[j];
      }
    }
  }
}
