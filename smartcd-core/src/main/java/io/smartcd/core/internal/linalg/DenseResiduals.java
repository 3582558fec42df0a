package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;

/** Residuals of dense columns, in two arrays so that the loops can use vectors. */
final class DenseResiduals extends Residuals {
  private final DenseLines columns;
  private final double[] weights;
  private final double[] u;
  private final double[] z;
  private final DenseKernel kernel;

  DenseResiduals(DenseLines columns, double[] weights) {
    this.columns = columns;
    this.weights = weights;
    this.kernel = columns.length() < Passes.SHORTEST ? new ScalarKernel() : DenseKernel.BEST;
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
    return kernel.dot(columns.line(j), c, u, z);
  }

  @Override
  public double dot(int j, double[] v) {
    return kernel.dot(columns.line(j), v);
  }

  @Override
  public double squaredNorm(int j, double[] rowWeights) {
    return kernel.squaredNorm(columns.line(j), rowWeights);
  }

  @Override
  public void move(int j, double du, double dz) {
    kernel.add(columns.line(j), weights, du, u, dz, z);
  }

  @Override
  public void weightsChanged() {}
}
