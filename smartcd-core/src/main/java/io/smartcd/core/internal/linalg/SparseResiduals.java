package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.SparseLines;
import org.jspecify.annotations.Nullable;

/** Residuals of sparse columns. A row's two values are adjacent, so they share a cache line. */
final class SparseResiduals extends Residuals {
  private final SparseLines columns;
  private final int[] starts;
  private final int[] rows;
  private final double @Nullable [] values;
  private final double[] weights;
  private final double[] pairs;
  private boolean weighted;

  SparseResiduals(SparseLines columns, double[] weights) {
    this.columns = columns;
    this.starts = columns.starts();
    this.rows = columns.indices();
    this.values = columns.values();
    this.weights = weights;
    this.pairs = new double[2 * columns.length()];
    weightsChanged();
  }

  @Override
  public double at(int i, double c) {
    return c * pairs[2 * i] + pairs[2 * i + 1];
  }

  @Override
  public void set(int i, double value) {
    pairs[2 * i] = 0;
    pairs[2 * i + 1] = value;
  }

  @Override
  public double dot(int j, double c) {
    double withU = 0;
    double withZ = 0;
    int end = starts[j + 1];
    if (values == null) {
      for (int k = starts[j]; k < end; k++) {
        withU += pairs[2 * rows[k]];
        withZ += pairs[2 * rows[k] + 1];
      }
    } else {
      for (int k = starts[j]; k < end; k++) {
        withU += values[k] * pairs[2 * rows[k]];
        withZ += values[k] * pairs[2 * rows[k] + 1];
      }
    }
    return c * withU + withZ;
  }

  @Override
  public double dot(int j, double[] v) {
    return columns.dot(j, v);
  }

  @Override
  public double squaredNorm(int j, double[] rowWeights) {
    return columns.squaredNorm(j, rowWeights);
  }

  @Override
  public void move(int j, double du, double dz) {
    int end = starts[j + 1];
    for (int k = starts[j]; k < end; k++) {
      // The JIT lifts both tests out of the loop.
      int i = rows[k];
      double entry = values == null ? 1 : values[k];
      if (weighted) {
        entry *= weights[i];
      }
      pairs[2 * i] += du * entry;
      pairs[2 * i + 1] += dz * entry;
    }
  }

  @Override
  public void weightsChanged() {
    weighted = false;
    for (int i = 0; i < weights.length && !weighted; i++) {
      weighted = weights[i] != 1;
    }
  }
}
