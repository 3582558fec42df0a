package io.smartcd.spark.internal.data;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Moments;
import java.io.Serializable;
import java.util.Arrays;

/** The mean and population variance of each of several columns, over rows that can be pooled. */
public final class Spread implements Serializable {
  private static final long serialVersionUID = 1;

  // The rounds work with squares and their products, which sizes in this range keep finite.
  private static final double LARGEST = 1e60;
  private static final double TINY = 1e-280;

  private final long rows;
  private final double[] means;
  private final double[] variances;

  private Spread(long rows, double[] means, double[] variances) {
    this.rows = rows;
    this.means = means;
    this.variances = variances;
  }

  static Spread of(Matrix columns) {
    double[] means = new double[columns.columns()];
    double[] variances = new double[means.length];
    if (columns.rows() > 0) {
      Moments moments = new Moments(columns);
      Arrays.setAll(means, moments::mean);
      Arrays.setAll(variances, j -> square(moments.deviation(j)));
    }
    return new Spread(columns.rows(), means, variances);
  }

  public long rows() {
    return rows;
  }

  /** Returns the number of columns. */
  public int width() {
    return means.length;
  }

  public double mean(int column) {
    return means[column];
  }

  public double variance(int column) {
    return variances[column];
  }

  /** Fails if a column is too small or too large to be squared. */
  void requireOrdinary(String kind) {
    for (int j = 0; j < width(); j++) {
      double size = Math.max(Math.abs(means[j]), Math.sqrt(variances[j]));
      if (size != 0 && !(size >= 1 / LARGEST && size <= LARGEST)) {
        throw new InvalidInputException(
            "column "
                + (j + 1)
                + " of the "
                + kind
                + " is not between 1e-60 and 1e60 in size, which a solve over partitions needs;"
                + " rescale it");
      }
    }
  }

  /** Pools two samples: the variance within them, plus that between their means. */
  Spread with(Spread other) {
    if (rows == 0 || other.rows == 0) {
      return rows == 0 ? other : this;
    }
    double share = (double) other.rows / (double) (rows + other.rows);
    Spread both = new Spread(rows + other.rows, new double[width()], new double[width()]);
    for (int j = 0; j < width(); j++) {
      double apart = other.means[j] - means[j];
      both.means[j] = means[j] + share * apart;
      both.variances[j] =
          (1 - share) * (variances[j] + share * square(apart)) + share * other.variances[j];
    }
    return both;
  }

  /** A square that underflows must not let a column pass for a constant. */
  private static double square(double value) {
    return value == 0 ? 0 : Math.max(TINY, value * value);
  }
}
