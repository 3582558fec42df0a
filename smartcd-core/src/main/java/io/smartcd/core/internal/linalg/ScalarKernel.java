package io.smartcd.core.internal.linalg;

import io.smartcd.api.internal.linalg.DenseLines;
import java.util.Arrays;

/** The dense loops in plain Java. Each keeps two sums to hide the latency of an addition. */
final class ScalarKernel implements DenseKernel {
  @Override
  public double dot(double[] a, double[] v, int length) {
    return DenseLines.dot(a, v, length);
  }

  @Override
  public void addCentred(double[][] rows, double[] factors, double[] centre, double[] sum) {
    addCentred(rows, factors, centre, sum, 0);
  }

  static void addCentred(
      double[][] rows, double[] factors, double[] centre, double[] sum, int from) {
    double[] a0 = rows[0];
    double[] a1 = rows[1];
    double[] a2 = rows[2];
    double[] a3 = rows[3];
    for (int j = from; j < sum.length; j++) {
      double middle = centre[j];
      sum[j] +=
          (factors[0] * (a0[j] - middle) + factors[1] * (a1[j] - middle))
              + (factors[2] * (a2[j] - middle) + factors[3] * (a3[j] - middle));
    }
  }

  @Override
  public void centredDots(double[][] rows, double[] centre, double[] v, double[] out) {
    Arrays.fill(out, 0);
    addCentredDots(rows, centre, v, out, 0);
  }

  static void addCentredDots(double[][] rows, double[] centre, double[] v, double[] out, int from) {
    double[] a0 = rows[0];
    double[] a1 = rows[1];
    double[] a2 = rows[2];
    double[] a3 = rows[3];
    double s0 = out[0];
    double s1 = out[1];
    double s2 = out[2];
    double s3 = out[3];
    for (int j = from; j < v.length; j++) {
      s0 += (a0[j] - centre[j]) * v[j];
      s1 += (a1[j] - centre[j]) * v[j];
      s2 += (a2[j] - centre[j]) * v[j];
      s3 += (a3[j] - centre[j]) * v[j];
    }
    out[0] = s0;
    out[1] = s1;
    out[2] = s2;
    out[3] = s3;
  }

  @Override
  public void exp(double[] x) {
    for (int i = 0; i < x.length; i++) {
      x[i] = Math.exp(x[i]);
    }
  }

  @Override
  public void log1p(double[] x, double[] out) {
    for (int i = 0; i < x.length; i++) {
      // The second term restores what rounding 1 + x lost. Math.log1p is no intrinsic, and is
      // slower.
      double sum = 1 + x[i];
      out[i] = Math.log(sum) + (x[i] - (sum - 1)) / sum;
    }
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

  @Override
  public void multiply(
      double[] a, int from, int stride, int height, double[] b, int depth, double[] out) {
    for (int i = 0; i < height; i++) {
      multiplyRow(a, from + i, stride, b, depth, out, i, height);
    }
  }

  static void multiplyRow(
      double[] a, int from, int stride, double[] b, int depth, double[] out, int i, int height) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int k = 0, at = from; k < TILE * depth; k += TILE, at += stride) {
      s0 += a[at] * b[k];
      s1 += a[at] * b[k + 1];
      s2 += a[at] * b[k + 2];
      s3 += a[at] * b[k + 3];
    }
    out[i] = s0;
    out[height + i] = s1;
    out[2 * height + i] = s2;
    out[3 * height + i] = s3;
  }

  @Override
  public void dots(double[] a, double[][] others, int length, double[] out) {
    for (int t = 0; t < TILE; t++) {
      out[t] = dot(a, others[t], length);
    }
  }

  @Override
  public void dots(
      double[][] columns, int first, double[] u, double[] z, int from, int to, double[] out) {
    Arrays.fill(out, 2 * first, 2 * (first + TILE), 0);
    addDots(columns, first, u, z, from, to, out);
  }

  static void addDots(
      double[][] columns, int first, double[] u, double[] z, int from, int to, double[] out) {
    for (int k = first; k < first + TILE; k += 2) {
      double[] a = columns[k];
      double[] b = columns[k + 1];
      double au = 0;
      double az = 0;
      double bu = 0;
      double bz = 0;
      for (int i = from; i < to; i++) {
        au += a[i] * u[i];
        az += a[i] * z[i];
        bu += b[i] * u[i];
        bz += b[i] * z[i];
      }
      out[2 * k] += au;
      out[2 * k + 1] += az;
      out[2 * k + 2] += bu;
      out[2 * k + 3] += bz;
    }
  }
}
