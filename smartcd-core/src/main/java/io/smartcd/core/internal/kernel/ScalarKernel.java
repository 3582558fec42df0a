package io.smartcd.core.internal.kernel;

/** The dense loops in plain Java. Each keeps two sums to hide the latency of an addition. */
final class ScalarKernel implements DenseKernel {
  @Override
  public double dot(double[] a, double[] v) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < a.length - 1; i += 2) {
      even += a[i] * v[i];
      odd += a[i + 1] * v[i + 1];
    }
    return even + odd + (i < a.length ? a[i] * v[i] : 0);
  }

  @Override
  public double dot(double[] a, double c, double[] u, double[] z) {
    double withU = 0;
    double withZ = 0;
    for (int i = 0; i < a.length; i++) {
      withU += a[i] * u[i];
      withZ += a[i] * z[i];
    }
    return c * withU + withZ;
  }

  @Override
  public double squaredNorm(double[] a, double[] weights) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += weights[i] * a[i] * a[i];
    }
    return sum;
  }

  @Override
  public void add(double[] a, double[] weights, double du, double[] u, double dz, double[] z) {
    for (int i = 0; i < a.length; i++) {
      double entry = a[i] * weights[i];
      u[i] += du * entry;
      z[i] += dz * entry;
    }
  }
}
