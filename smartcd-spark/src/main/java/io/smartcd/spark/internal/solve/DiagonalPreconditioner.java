package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.internal.linear.SparseCopy;
import io.smartcd.spark.internal.data.Shard;
import io.smartcd.spark.internal.data.Spread;
import io.smartcd.spark.internal.data.Summary;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The centring and the diagonal preconditioner D that the partitions share. The multiplier v is the
 * weights in the input's units and then a level, and scores a row as z_i·v, where z_i is the row
 * less a shift and then 1. The step D_j is about the inverse of the objective's curvature along
 * coordinate j.
 */
final class DiagonalPreconditioner implements Serializable {
  private static final long serialVersionUID = 1;
  // A quadratic penalty favours equal steps, so each variance is blended with the typical one.
  private static final double OWN_VARIANCE = 0.5;
  // Centring a sum costs the digits of mean / deviation. Above this ratio a feature is centred
  // entry
  // by entry instead, at the price of a copy of the partition in each pass.
  private static final double FAR = 1e4;

  final long rows;
  final int width;
  final boolean intercept;
  // A feature's mean is in one of these: taken from each entry by recentred(), or from each sum.
  final double[] origin;
  final double[] shift;
  // 0 for a coordinate that stays at 0.
  final double[] steps;
  // The mean square of each coordinate of z.
  final double[] squares;
  // The penalty acts on unit_j w_j: the deviation of a standardised feature that varies, else 1.
  final double[] units;

  /**
   * Fits the data.
   *
   * @param lossCurvature about the curvature of the summed losses along a feature of variance 1
   * @param quadratic whether the penalty is ½‖w‖², which adds a curvature of 1
   */
  DiagonalPreconditioner(
      Summary data,
      boolean intercept,
      boolean standardize,
      double lossCurvature,
      boolean quadratic) {
    Spread features = data.features();
    width = features.width();
    this.intercept = intercept;
    rows = features.rows();
    origin = new double[width];
    shift = new double[width];
    for (int j = 0; intercept && j < width; j++) {
      double deviation = Math.sqrt(features.variance(j));
      boolean far = deviation > 0 && Math.abs(features.mean(j)) > FAR * deviation;
      (far ? origin : shift)[j] = features.mean(j);
    }
    squares = new double[width + 1];
    Arrays.setAll(
        squares,
        j ->
            j == width
                ? 1
                : features.variance(j) + (intercept ? 0 : Math.pow(features.mean(j), 2)));
    units = new double[width];
    Arrays.setAll(
        units, j -> standardize && features.variance(j) > 0 ? Math.sqrt(features.variance(j)) : 1);
    steps = steps(lossCurvature, quadratic);
  }

  private double[] steps(double lossCurvature, boolean quadratic) {
    double[] own = new double[width];
    Arrays.setAll(own, j -> squares[j] / (units[j] * units[j]));
    double typical = DenseLines.dot(own, own) / Vectors.compensatedSum(own);
    double[] inverses = new double[width + 1];
    for (int j = 0; j < width; j++) {
      double curvature =
          quadratic
              ? 1
                  + lossCurvature
                      * Math.pow(own[j], OWN_VARIANCE)
                      * Math.pow(typical, 1 - OWN_VARIANCE)
              : lossCurvature * own[j];
      inverses[j] = own[j] > 0 ? 1 / (curvature * units[j] * units[j]) : 0;
    }
    inverses[width] = intercept ? 1 / lossCurvature : 0;
    return inverses;
  }

  /** Returns the rows less the origin, which is how the other methods take them. */
  Shard recentred(Shard shard) {
    if (Vectors.areAll(origin, 0) || shard.size() == 0) {
      return shard;
    }
    if (shard.rows() instanceof DenseLines dense) {
      DenseLines copy = dense.copy();
      for (int i = 0; i < copy.count(); i++) {
        Vectors.add(-1, origin, copy.line(i));
      }
      return shard.withRows(copy);
    }
    return shard.withRows(
        SparseCopy.ofRows(new StoredMatrix(shard.rows(), true), origin, Vectors.filled(width, 1)));
  }

  /** Returns a bound on the rounding of (Z'x)_j, from Σ |x_i z_ij| ≤ ‖x‖ ‖Z_j‖. */
  double rounding(Tally tally, int j) {
    double size = Math.sqrt(squares[j]) + (j < width ? 2 * Math.abs(shift[j]) : 0);
    return tally.additions * Tally.ULP * Math.sqrt(tally.squares * (double) rows) * size;
  }

  double[] weights(double[] v) {
    return Arrays.copyOf(v, width);
  }

  /** Returns what v adds to the product of its weights with a recentred row. */
  double offset(double[] v) {
    return v[width] - DenseLines.dot(shift, v);
  }

  /** Returns Σ x_i z_i, given Σ x_i a_i and Σ x_i. */
  double[] transposeTimes(double[] stored, double sum) {
    double[] zx = Arrays.copyOf(stored, width + 1);
    for (int j = 0; j < width; j++) {
      zx[j] -= sum * shift[j];
    }
    zx[width] = sum;
    return zx;
  }

  /** Returns Σ x_i z_i, summed in blocks so that its rounding grows as the root of the rows. */
  double[] transposeTimes(Lines lines, double[] x) {
    double[] stored = new double[width];
    double[] part = new double[width];
    int block = block(lines);
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        lines.addTo(i, x[i], part);
      }
      if ((i + 1) % block == 0 || i + 1 == x.length) {
        Vectors.add(1, part, stored);
        Arrays.fill(part, 0);
      }
    }
    return transposeTimes(stored, Vectors.compensatedSum(x));
  }

  /** Returns the most additions that a term of {@link #transposeTimes(Lines, double[])} meets. */
  int additions(Lines lines) {
    return block(lines) + lines.count() / block(lines);
  }

  /** A block has at least as many entries as a row's length, which pays for adding it. */
  private int block(Lines lines) {
    double count = lines.count();
    double paying = count * width / Math.max(1, (double) lines.entries());
    return (int) Math.max(1, Math.min(count, Math.max(Math.sqrt(count), paying)));
  }

  /** Returns z_i·v for each row. */
  double[] scores(Lines lines, double[] v) {
    double[] w = weights(v);
    double offset = offset(v);
    double[] scores = new double[lines.count()];
    Arrays.setAll(scores, i -> lines.dot(i, w) + offset);
    return scores;
  }
}
