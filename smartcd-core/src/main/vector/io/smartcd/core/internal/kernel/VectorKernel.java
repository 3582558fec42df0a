package io.smartcd.core.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/**
 * The dense loops in SIMD registers. They multiply and add apart, because a fused multiply-add is
 * emulated, very slowly, on processors that lack it.
 */
final class VectorKernel implements DenseKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();

  @Override
  public double dot(double[] a, double[] v) {
    // Two sums, because one would wait on the latency of each addition.
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= a.length - 2 * LANES; i += 2 * LANES) {
      even = even.add(load(a, i).mul(load(v, i)));
      odd = odd.add(load(a, i + LANES).mul(load(v, i + LANES)));
    }
    double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      sum += a[i] * v[i];
    }
    return sum;
  }

  @Override
  public double dot(double[] a, double c, double[] u, double[] z) {
    DoubleVector withU = DoubleVector.zero(SPECIES);
    DoubleVector withZ = DoubleVector.zero(SPECIES);
    int i = 0;
    for (int end = SPECIES.loopBound(a.length); i < end; i += LANES) {
      DoubleVector column = load(a, i);
      withU = withU.add(column.mul(load(u, i)));
      withZ = withZ.add(column.mul(load(z, i)));
    }
    double sum = withU.mul(c).add(withZ).reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      sum += a[i] * (c * u[i] + z[i]);
    }
    return sum;
  }

  @Override
  public double squaredNorm(double[] a, double[] weights) {
    DoubleVector sums = DoubleVector.zero(SPECIES);
    int i = 0;
    for (int end = SPECIES.loopBound(a.length); i < end; i += LANES) {
      DoubleVector column = load(a, i);
      sums = sums.add(column.mul(column).mul(load(weights, i)));
    }
    double sum = sums.reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      sum += weights[i] * a[i] * a[i];
    }
    return sum;
  }

  @Override
  public void add(double[] a, double[] weights, double du, double[] u, double dz, double[] z) {
    int i = 0;
    for (int end = SPECIES.loopBound(a.length); i < end; i += LANES) {
      DoubleVector column = load(a, i).mul(load(weights, i));
      column.mul(du).add(load(u, i)).intoArray(u, i);
      column.mul(dz).add(load(z, i)).intoArray(z, i);
    }
    for (; i < a.length; i++) {
      double entry = a[i] * weights[i];
      u[i] += du * entry;
      z[i] += dz * entry;
    }
  }

  private static DoubleVector load(double[] array, int from) {
    return DoubleVector.fromArray(SPECIES, array, from);
  }
}
