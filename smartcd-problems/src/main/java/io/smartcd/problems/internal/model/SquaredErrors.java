package io.smartcd.problems.internal.model;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * The mean squared error of any hyperplane on some tall dense rows, from their moments. With the
 * means m and the covariance C of (x, y), it is (m_y − m_x·w − b)² + (w, −1)'C(w, −1).
 */
public final class SquaredErrors {
  // Beyond this the covariance costs more than predicting a path does.
  private static final int MOST_FEATURES = 500;
  private static final int ROWS_A_FEATURE = 20;
  // An error below this share of its terms has lost too many digits.
  private static final double LEAST_SHARE = 1e-7;
  private static final int TILE = 4;

  private final double[] means;
  // The lower triangle.
  private final double[][] covariance;

  private SquaredErrors(DenseLines rows, double[] y, double[] shares) {
    int width = rows.length();
    means = new double[width + 1];
    covariance = new double[width + 1][width + 1];
    double[][] tile = new double[TILE][width + 1];
    // The rows are measured from the first, so that an offset costs no digits.
    double[] origin = Arrays.copyOf(rows.line(0), width + 1);
    origin[width] = y[0];
    for (int first = 0; first < y.length; first += TILE) {
      for (int t = 0; t < TILE; t++) {
        int i = Math.min(first + t, y.length - 1);
        System.arraycopy(rows.line(i), 0, tile[t], 0, width);
        tile[t][width] = y[i];
        weigh(tile[t], origin, first + t < y.length ? Math.sqrt(shares[i]) : 0);
      }
      for (int j = 0; j <= width; j++) {
        addProducts(tile, j, covariance[j]);
      }
    }
    for (int j = 0; j <= width; j++) {
      Vectors.add(-means[j], means, covariance[j]);
    }
    Vectors.add(1, origin, means);
  }

  /** Returns the moments of a data set, if it is of the shape that repays them. */
  public static Optional<SquaredErrors> of(Dataset data) {
    StoredMatrix features = (StoredMatrix) data.features();
    if (!(features.byRows()
        && features.lines() instanceof DenseLines rows
        && rows.length() <= MOST_FEATURES
        && rows.count() > ROWS_A_FEATURE * rows.length())) {
      return Optional.empty();
    }
    double[] y = data.targets().orElseThrow().numbers();
    double[] offsets = RowOptions.offsets(data.columns(), data);
    for (int i = 0; i < offsets.length; i++) {
      y[i] -= offsets[i];
    }
    double[] weights =
        Objects.requireNonNullElse(RowOptions.metricWeights(data), Vectors.filled(y.length, 1));
    return Optional.of(
        new SquaredErrors(rows, y, Vectors.scaled(1 / Vectors.sum(weights), weights)));
  }

  /** Returns the error, unless rounding could spoil it. */
  public OptionalDouble at(Hyperplane plane) {
    double[] w = plane.values();
    CompensatedSum bias = new CompensatedSum(plane.intercept());
    w[w.length - 1] = -1;
    bias.addProducts(w, means);
    double error = bias.value() * bias.value();
    double size = 0;
    for (int j = 0; j < w.length; j++) {
      error += w[j] * (2 * DenseLines.dot(covariance[j], w, j) + covariance[j][j] * w[j]);
      size += Math.abs(w[j]) * Math.sqrt(Math.abs(covariance[j][j]));
    }
    return error > LEAST_SHARE * size * size && Double.isFinite(error)
        ? OptionalDouble.of(error)
        : OptionalDouble.empty();
  }

  private void weigh(double[] row, double[] origin, double root) {
    for (int j = 0; j < row.length; j++) {
      row[j] = root * (row[j] - origin[j]);
      means[j] += root * row[j];
    }
  }

  /** The JIT vectorises this loop by itself. */
  private static void addProducts(double[][] tile, int j, double[] sums) {
    double[] a = tile[0];
    double[] b = tile[1];
    double[] c = tile[2];
    double[] d = tile[3];
    double fa = a[j];
    double fb = b[j];
    double fc = c[j];
    double fd = d[j];
    for (int k = 0; k <= j; k++) {
      sums[k] += (fa * a[k] + fb * b[k]) + (fc * c[k] + fd * d[k]);
    }
  }
}
