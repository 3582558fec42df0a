package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.ImplicitLines;
import io.smartcd.api.internal.linalg.Vectors;

/** Residuals of columns that are computed from a rule. */
final class ImplicitResiduals extends Residuals {
  private final ImplicitLines columns;
  private final double[] weights;
  private final double[] u;
  private final double[] z;
  private boolean weighted;

  ImplicitResiduals(ImplicitLines columns, double[] weights) {
    this.columns = columns;
    this.weights = weights;
    this.u = new double[columns.length()];
    this.z = new double[columns.length()];
    weightsChanged();
  }

  @Override
  public double at(int i, double c) {
    return c * u[i] + z[i];
  }

  @Override
  public void set(int i, double value) {
    u[i] = 0;
    z[i] = value;
  }

  @Override
  public double dot(int j, double c) {
    return c * columns.dot(j, u) + columns.dot(j, z);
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
    if (weighted) {
      for (int k = 0, end = columns.entries(j); k < end; k++) {
        int i = columns.index(j, k);
        double entry = weights[i] * columns.value(j, k);
        u[i] += du * entry;
        z[i] += dz * entry;
      }
    } else {
      columns.addTo(j, du, u);
      columns.addTo(j, dz, z);
    }
  }

  @Override
  public void weightsChanged() {
    weighted = !Vectors.areAll(weights, 1);
  }
}
