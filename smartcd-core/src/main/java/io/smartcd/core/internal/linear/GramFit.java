package io.smartcd.core.internal.linear;

import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.internal.spi.LinearModel;
import io.smartcd.api.internal.spi.RelativeGap;
import io.smartcd.core.internal.linalg.Features;
import java.util.Arrays;

/**
 * A squared loss through G = Z'WZ and c = Z'Wy, so that no step or certificate reads the rows
 * again.
 */
public final class GramFit implements DataFit {
  private final double[][] gram;
  private final double[] correlations;
  private final double targetSquares;
  private final double[] norms;
  private final double[] gradient;
  private double value;
  // ‖y‖ + Σ |x_j| ‖z_j‖, whose square bounds the terms that cancel in the value.
  private double size;

  public GramFit(Features features, LinearModel.Rows rows) {
    int[] all = Vectors.counting(features.count());
    gram = features.gram(all, all, rows.weights(), true);
    for (int j = 0; j < all.length; j++) {
      for (int k = 0; k < j; k++) {
        gram[k][j] = gram[j][k];
      }
    }
    double[] weighted = new double[features.rows()];
    Arrays.setAll(weighted, i -> rows.weights()[i] * rows.targets()[i]);
    correlations = new double[all.length];
    features.dots(all, all.length, weighted, correlations);
    targetSquares = new CompensatedSum(0).addProducts(weighted, rows.targets()).value();
    norms = Arrays.stream(all).mapToDouble(j -> Math.sqrt(gram[j][j])).toArray();
    gradient = new double[all.length];
  }

  @Override
  public void moveTo(double[] x, int[] support) {
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] = -correlations[j];
    }
    size = Math.sqrt(targetSquares);
    for (int j : support) {
      if (x[j] != 0) {
        addRow(x[j], gram[j]);
        size += Math.abs(x[j]) * norms[j];
      }
    }
    double twice = targetSquares;
    for (int j : support) {
      twice += x[j] * (gradient[j] - correlations[j]);
    }
    value = Math.max(0, twice / 2);
  }

  @Override
  public double value() {
    return value;
  }

  @Override
  public void correlate(int[] variables, int count, double[] out) {
    System.arraycopy(gradient, 0, out, 0, gradient.length);
  }

  @Override
  public double gap(double t) {
    return (1 - t) * (1 - t) * value;
  }

  @Override
  public double norm(int variable) {
    return norms[variable];
  }

  @Override
  public double dualSize() {
    return size;
  }

  @Override
  public double rounding(double[] x, int[] support) {
    return RelativeGap.RESOLUTION * size * size;
  }

  @Override
  public double gradientRounding() {
    return RelativeGap.RESOLUTION * size;
  }

  @Override
  public void writeHessian(int[] variables, int first, double[][] rows) {
    for (int k = first; k < variables.length; k++) {
      for (int l = 0; l <= k; l++) {
        rows[k][l] = gram[variables[k]][variables[l]];
      }
    }
  }

  private void addRow(double factor, double[] row) {
    for (int j = 0; j < gradient.length; j++) {
      gradient[j] += factor * row[j];
    }
  }
}
