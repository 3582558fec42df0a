package io.smartcd.core.internal.engine.quantile;

import static io.smartcd.core.internal.engine.quantile.TallMatrix.BAND;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.QuantileModel;
import java.util.Arrays;

/**
 * A small dense quantile regression for the change from a plane, as the linear programme max r·u
 * with A'u = 0 and lower ≤ u ≤ upper, where r holds the residuals at that plane. An l1 penalty is
 * one more row for each feature, with a target of 0 and the box ±nα.
 */
final class ReducedLp {
  final TallMatrix matrix;
  final double[][] residuals;
  final double[][] lower;
  final double[][] upper;

  private final QuantileModel model;
  private final double[] centre;
  // D of the basis. With m = min(q, 1 − q), a row costs the whole objective at least m √D |r|.
  private final double[][] metric;
  private final double[] units;
  private int added;

  /** Makes room for some rows, which {@link #add} fills. */
  ReducedLp(QuantileModel model, double[] centre, int rows, Runnable heedLimits) {
    this.model = model;
    this.centre = centre;
    int penalised = model.alpha() > 0 ? centre.length - 1 : 0;
    matrix = new TallMatrix(rows + penalised, centre.length, heedLimits);
    residuals = matrix.newVector();
    lower = matrix.newVector();
    upper = matrix.newVector();
    metric = matrix.newVector();
    units = new double[centre.length];
  }

  /**
   * Adds a row of the data, or the mean of several.
   *
   * @param weight its weight here, which in a sample is more than its own
   */
  void add(double[] row, double residual, double weight, double ownWeight) {
    double q = model.quantile();
    put(row, residual, weight * (q - 1), weight * q, ownWeight);
  }

  /** Adds the penalty, equilibrates the columns, and returns the basis that they are then in. */
  ColumnBasis finish() {
    int n = model.targets().length;
    double least = Math.min(model.quantile(), 1 - model.quantile());
    for (int j = 0; j < units.length; j++) {
      double largest = matrix.largest(j);
      units[j] = largest >= Double.MIN_NORMAL ? largest : 1;
      matrix.scale(j, 1 / units[j]);
    }
    double[] row = new double[units.length];
    for (int j = 1; j < units.length && model.alpha() > 0; j++) {
      // The data's part of A'u is below n, so a wider box would change nothing.
      double box = n * Math.min(2, model.alpha() / units[j]);
      Arrays.fill(row, 0);
      row[j] = 1;
      put(row, -centre[j] * units[j], -box, box, box / least);
    }
    return new ColumnBasis(matrix, units, metric);
  }

  /** Returns the mean over the rows of the width of the box times |r|, or else a fallback. */
  double typicalLoss(double fallback) {
    double sum = 0;
    for (int b = 0; b < residuals.length; b++) {
      for (int i = 0; i < residuals[b].length; i++) {
        sum += Math.abs(residuals[b][i]) * (upper[b][i] - lower[b][i]);
      }
    }
    return sum > 0 ? sum / matrix.rows : fallback;
  }

  /** Returns the sum of D, which is about the number of rows. */
  double mass() {
    return Arrays.stream(metric).mapToDouble(Vectors::sum).sum();
  }

  /**
   * Returns the plane after a change. An interior point only nears a kink, so a penalised
   * coefficient becomes 0 if it moves no fitted value here by more than is negligible.
   */
  double[] plane(double[] change, double negligible) {
    double[] beta = centre.clone();
    Vectors.add(1, change, beta);
    for (int j = 1; j < beta.length && model.alpha() > 0; j++) {
      beta[j] = Math.abs(beta[j]) * units[j] <= negligible ? 0 : beta[j];
    }
    return beta;
  }

  private void put(double[] row, double residual, double low, double high, double ownWeight) {
    int band = added / BAND;
    int i = added % BAND;
    matrix.setRow(added++, row);
    residuals[band][i] = residual;
    lower[band][i] = low;
    upper[band][i] = high;
    metric[band][i] = ownWeight < 1 ? ownWeight * ownWeight : 1;
  }
}
