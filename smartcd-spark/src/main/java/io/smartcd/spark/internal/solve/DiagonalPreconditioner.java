package io.smartcd.spark.internal.solve;

import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.Vectors;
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

  final int width;
  final boolean intercept;
  final double[] shift;
  // 0 for a coordinate that stays at 0.
  final double[] steps;
  // The mean square of each coordinate of z.
  final double[] squares;
  // The penalty acts on unit_j w_j: the deviation of a standardised feature, else 1.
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
    shift = new double[width];
    Arrays.setAll(shift, j -> intercept || standardize ? features.mean(j) : 0);
    squares = new double[width + 1];
    Arrays.setAll(
        squares,
        j -> j == width ? 1 : features.variance(j) + Math.pow(features.mean(j) - shift[j], 2));
    units = new double[width];
    Arrays.setAll(units, j -> standardize ? Math.sqrt(features.variance(j)) : 1);
    steps = steps(lossCurvature, quadratic);
  }

  private double[] steps(double lossCurvature, boolean quadratic) {
    double[] own = new double[width];
    Arrays.setAll(
        own, j -> squares[j] > 0 && units[j] > 0 ? squares[j] / (units[j] * units[j]) : 0);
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

  double[] weights(double[] v) {
    return Arrays.copyOf(v, width);
  }

  /** Returns what v adds to the product of its weights with a row as it is stored. */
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

  /** Returns Σ x_i z_i. */
  double[] transposeTimes(Lines rows, double[] x) {
    double[] stored = new double[width];
    for (int i = 0; i < x.length; i++) {
      if (x[i] != 0) {
        rows.addTo(i, x[i], stored);
      }
    }
    return transposeTimes(stored, Vectors.compensatedSum(x));
  }

  /** Returns z_i·v for each row. */
  double[] scores(Lines rows, double[] v) {
    double[] w = weights(v);
    double offset = offset(v);
    double[] scores = new double[rows.count()];
    Arrays.setAll(scores, i -> rows.dot(i, w) + offset);
    return scores;
  }
}
