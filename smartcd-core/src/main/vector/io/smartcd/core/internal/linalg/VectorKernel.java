package io.smartcd.core.internal.linalg;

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
  public double dot(double[] a, double[] v, int length) {
    // Two sums, because one would wait on the latency of each addition.
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= length - 2 * LANES; i += 2 * LANES) {
      even = even.add(load(a, i).mul(load(v, i)));
      odd = odd.add(load(a, i + LANES).mul(load(v, i + LANES)));
    }
    double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
    for (; i < length; i++) {
      sum += a[i] * v[i];
    }
    return sum;
  }

  @Override
  public double centredDot(double[] a, double[] centre, double[] v) {
    DoubleVector even = DoubleVector.zero(SPECIES);
    DoubleVector odd = DoubleVector.zero(SPECIES);
    int i = 0;
    for (; i <= a.length - 2 * LANES; i += 2 * LANES) {
      even = even.add(load(a, i).sub(load(centre, i)).mul(load(v, i)));
      odd = odd.add(load(a, i + LANES).sub(load(centre, i + LANES)).mul(load(v, i + LANES)));
    }
    double sum = even.add(odd).reduceLanes(VectorOperators.ADD);
    for (; i < a.length; i++) {
      sum += (a[i] - centre[i]) * v[i];
    }
    return sum;
  }

  @Override
  public void addDots(double[][] a, int i, double[][] b, int j, int length, double[][] out) {
    double[] a0 = a[i];
    double[] a1 = a[i + 1];
    double[] a2 = a[i + 2];
    double[] b0 = b[j];
    double[] b1 = b[j + 1];
    double[] b2 = b[j + 2];
    DoubleVector s00 = DoubleVector.zero(SPECIES);
    DoubleVector s01 = DoubleVector.zero(SPECIES);
    DoubleVector s02 = DoubleVector.zero(SPECIES);
    DoubleVector s10 = DoubleVector.zero(SPECIES);
    DoubleVector s11 = DoubleVector.zero(SPECIES);
    DoubleVector s12 = DoubleVector.zero(SPECIES);
    DoubleVector s20 = DoubleVector.zero(SPECIES);
    DoubleVector s21 = DoubleVector.zero(SPECIES);
    DoubleVector s22 = DoubleVector.zero(SPECIES);
    for (int k = 0; k < length; k += LANES) {
      DoubleVector left0 = load(a0, k);
      DoubleVector left1 = load(a1, k);
      DoubleVector left2 = load(a2, k);
      DoubleVector right0 = load(b0, k);
      s00 = s00.add(left0.mul(right0));
      s10 = s10.add(left1.mul(right0));
      s20 = s20.add(left2.mul(right0));
      DoubleVector right1 = load(b1, k);
      s01 = s01.add(left0.mul(right1));
      s11 = s11.add(left1.mul(right1));
      s21 = s21.add(left2.mul(right1));
      DoubleVector right2 = load(b2, k);
      s02 = s02.add(left0.mul(right2));
      s12 = s12.add(left1.mul(right2));
      s22 = s22.add(left2.mul(right2));
    }
    out[i][j] += s00.reduceLanes(VectorOperators.ADD);
    out[i][j + 1] += s01.reduceLanes(VectorOperators.ADD);
    out[i][j + 2] += s02.reduceLanes(VectorOperators.ADD);
    out[i + 1][j] += s10.reduceLanes(VectorOperators.ADD);
    out[i + 1][j + 1] += s11.reduceLanes(VectorOperators.ADD);
    out[i + 1][j + 2] += s12.reduceLanes(VectorOperators.ADD);
    out[i + 2][j] += s20.reduceLanes(VectorOperators.ADD);
    out[i + 2][j + 1] += s21.reduceLanes(VectorOperators.ADD);
    out[i + 2][j + 2] += s22.reduceLanes(VectorOperators.ADD);
  }

  @Override
  public void exp(double[] x) {
    VectorMath.exp(x);
  }

  @Override
  public void log1p(double[] x, double[] out) {
    VectorMath.log1p(x, out);
  }

  @Override
  public void dots(double[] a, double[][] others, int length, double[] out) {
    double[] b0 = others[0];
    double[] b1 = others[1];
    double[] b2 = others[2];
    double[] b3 = others[3];
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    int end = SPECIES.loopBound(length);
    for (int i = 0; i < end; i += LANES) {
      DoubleVector column = load(a, i);
      s0 = s0.add(column.mul(load(b0, i)));
      s1 = s1.add(column.mul(load(b1, i)));
      s2 = s2.add(column.mul(load(b2, i)));
      s3 = s3.add(column.mul(load(b3, i)));
    }
    out[0] = s0.reduceLanes(VectorOperators.ADD);
    out[1] = s1.reduceLanes(VectorOperators.ADD);
    out[2] = s2.reduceLanes(VectorOperators.ADD);
    out[3] = s3.reduceLanes(VectorOperators.ADD);
    for (int i = end; i < length; i++) {
      for (int t = 0; t < TILE; t++) {
        out[t] += a[i] * others[t][i];
      }
    }
  }

  @Override
  public void dots(
      double[][] columns, int first, double[] u, double[] z, int from, int to, double[] out) {
    double[] a0 = columns[first];
    double[] a1 = columns[first + 1];
    double[] a2 = columns[first + 2];
    double[] a3 = columns[first + 3];
    DoubleVector u0 = DoubleVector.zero(SPECIES);
    DoubleVector z0 = u0;
    DoubleVector u1 = DoubleVector.zero(SPECIES);
    DoubleVector z1 = u1;
    DoubleVector u2 = DoubleVector.zero(SPECIES);
    DoubleVector z2 = u2;
    DoubleVector u3 = DoubleVector.zero(SPECIES);
    DoubleVector z3 = u3;
    int end = from + SPECIES.loopBound(to - from);
    for (int i = from; i < end; i += LANES) {
      DoubleVector partOfU = load(u, i);
      DoubleVector partOfZ = load(z, i);
      DoubleVector c0 = load(a0, i);
      u0 = u0.add(c0.mul(partOfU));
      z0 = z0.add(c0.mul(partOfZ));
      DoubleVector c1 = load(a1, i);
      u1 = u1.add(c1.mul(partOfU));
      z1 = z1.add(c1.mul(partOfZ));
      DoubleVector c2 = load(a2, i);
      u2 = u2.add(c2.mul(partOfU));
      z2 = z2.add(c2.mul(partOfZ));
      DoubleVector c3 = load(a3, i);
      u3 = u3.add(c3.mul(partOfU));
      z3 = z3.add(c3.mul(partOfZ));
    }
    out[2 * first] = u0.reduceLanes(VectorOperators.ADD);
    out[2 * first + 1] = z0.reduceLanes(VectorOperators.ADD);
    out[2 * first + 2] = u1.reduceLanes(VectorOperators.ADD);
    out[2 * first + 3] = z1.reduceLanes(VectorOperators.ADD);
    out[2 * first + 4] = u2.reduceLanes(VectorOperators.ADD);
    out[2 * first + 5] = z2.reduceLanes(VectorOperators.ADD);
    out[2 * first + 6] = u3.reduceLanes(VectorOperators.ADD);
    out[2 * first + 7] = z3.reduceLanes(VectorOperators.ADD);
    if (end < to) {
      ScalarKernel.addDots(columns, first, u, z, end, to, out);
    }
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

  @Override
  public void multiply(
      double[] a, int from, int stride, int height, double[] b, int depth, double[] out) {
    if (height < 2 * LANES) {
      for (int i = 0; i < height; i++) {
        ScalarKernel.multiplyRow(a, from + i, stride, b, depth, out, i, height);
      }
      return;
    }
    for (int next = 0; next < height; next += 2 * LANES) {
      // The last rows overlap the ones before, which spares a scalar tail.
      int i = Math.min(next, height - 2 * LANES);
      multiplyRows(a, from + i, stride, b, depth, out, i, height);
    }
  }

  /** Keeps all eight sums in registers. */
  private static void multiplyRows(
      double[] a, int from, int stride, double[] b, int depth, double[] out, int i, int height) {
    DoubleVector top0 = DoubleVector.zero(SPECIES);
    DoubleVector bottom0 = top0;
    DoubleVector top1 = DoubleVector.zero(SPECIES);
    DoubleVector bottom1 = top1;
    DoubleVector top2 = DoubleVector.zero(SPECIES);
    DoubleVector bottom2 = top2;
    DoubleVector top3 = DoubleVector.zero(SPECIES);
    DoubleVector bottom3 = top3;
    for (int k = 0, at = from; k < TILE * depth; k += TILE, at += stride) {
      DoubleVector top = load(a, at);
      DoubleVector bottom = load(a, at + LANES);
      DoubleVector b0 = DoubleVector.broadcast(SPECIES, b[k]);
      top0 = top0.add(top.mul(b0));
      bottom0 = bottom0.add(bottom.mul(b0));
      DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[k + 1]);
      top1 = top1.add(top.mul(b1));
      bottom1 = bottom1.add(bottom.mul(b1));
      DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[k + 2]);
      top2 = top2.add(top.mul(b2));
      bottom2 = bottom2.add(bottom.mul(b2));
      DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[k + 3]);
      top3 = top3.add(top.mul(b3));
      bottom3 = bottom3.add(bottom.mul(b3));
    }
    top0.intoArray(out, i);
    bottom0.intoArray(out, i + LANES);
    top1.intoArray(out, height + i);
    bottom1.intoArray(out, height + i + LANES);
    top2.intoArray(out, 2 * height + i);
    bottom2.intoArray(out, 2 * height + i + LANES);
    top3.intoArray(out, 3 * height + i);
    bottom3.intoArray(out, 3 * height + i + LANES);
  }

  private static DoubleVector load(double[] array, int from) {
    return DoubleVector.fromArray(SPECIES, array, from);
  }
}
