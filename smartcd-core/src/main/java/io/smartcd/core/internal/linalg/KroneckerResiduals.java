package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.KroneckerLines;
import io.smartcd.api.internal.linalg.Lines;

/** Residuals of the columns of X ⊗ I_k, at the cost of one column of X. */
final class KroneckerResiduals extends Residuals {
  private final KroneckerLines columns;
  private final double[] weights;
  private final double[] u;
  private final double[] z;

  KroneckerResiduals(KroneckerLines columns, double[] weights) {
    this.columns = columns;
    this.weights = weights;
    this.u = new double[columns.length()];
    this.z = new double[columns.length()];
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
    Lines base = columns.base();
    int outputs = columns.outputs();
    int feature = j / outputs;
    int output = j % outputs;
    for (int k = 0, end = base.entries(feature); k < end; k++) {
      int i = base.index(feature, k) * outputs + output;
      double entry = weights[i] * base.value(feature, k);
      u[i] += du * entry;
      z[i] += dz * entry;
    }
  }

  @Override
  public void weightsChanged() {}
}
