package io.smartcd.core.internal.linalg;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;

/** The dense loops in SIMD registers. */
final class VectorKernel implements DenseKernel {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SPECIES.length();
  // A fused multiply-add is emulated, very slowly, where it is lacking. Every processor with four
  // lanes
  // for all types has it.
  private static final boolean FUSES = LANES >= 4;
  // On shorter arrays the vector exp and log run too seldom to be compiled, and until then are very
  // slow.
  private static final int SHORTEST_MATH = 512;
  private static final ScalarKernel SCALAR = new ScalarKernel();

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
  public void addCentred(double[][] rows, double[] factors, double[] centre, double[] sum) {
    double[] a0 = rows[0];
    double[] a1 = rows[1];
    double[] a2 = rows[2];
    double[] a3 = rows[3];
    DoubleVector f0 = DoubleVector.broadcast(SPECIES, factors[0]);
    DoubleVector f1 = DoubleVector.broadcast(SPECIES, factors[1]);
    DoubleVector f2 = DoubleVector.broadcast(SPECIES, factors[2]);
    DoubleVector f3 = DoubleVector.broadcast(SPECIES, factors[3]);
    int end = SPECIES.loopBound(sum.length);
    for (int j = 0; j < end; j += LANES) {
      DoubleVector middle = load(centre, j);
      DoubleVector first = addProduct(load(a0, j).sub(middle).mul(f0), load(a1, j).sub(middle), f1);
      DoubleVector second =
          addProduct(load(a2, j).sub(middle).mul(f2), load(a3, j).sub(middle), f3);
      first.add(second).add(load(sum, j)).intoArray(sum, j);
    }
    ScalarKernel.addCentred(rows, factors, centre, sum, end);
  }

  @Override
  public void centredDots(double[][] rows, double[] centre, double[] v, double[] out) {
    double[] a0 = rows[0];
    double[] a1 = rows[1];
    double[] a2 = rows[2];
    double[] a3 = rows[3];
    DoubleVector s0 = DoubleVector.zero(SPECIES);
    DoubleVector s1 = DoubleVector.zero(SPECIES);
    DoubleVector s2 = DoubleVector.zero(SPECIES);
    DoubleVector s3 = DoubleVector.zero(SPECIES);
    int end = SPECIES.loopBound(v.length);
    for (int j = 0; j < end; j += LANES) {
      DoubleVector middle = load(centre, j);
      DoubleVector factor = load(v, j);
      s0 = addProduct(s0, load(a0, j).sub(middle), factor);
      s1 = addProduct(s1, load(a1, j).sub(middle), factor);
      s2 = addProduct(s2, load(a2, j).sub(middle), factor);
      s3 = addProduct(s3, load(a3, j).sub(middle), factor);
    }
    out[0] = s0.reduceLanes(VectorOperators.ADD);
    out[1] = s1.reduceLanes(VectorOperators.ADD);
    out[2] = s2.reduceLanes(VectorOperators.ADD);
    out[3] = s3.reduceLanes(VectorOperators.ADD);
    ScalarKernel.addCentredDots(rows, centre, v, out, end);
  }

  @Override
  public void exp(double[] x) {
    if (x.length < SHORTEST_MATH) {
      SCALAR.exp(x);
    } else {
      VectorMath.exp(x);
    }
  }

  @Override
  public void log1p(double[] x, double[] out) {
    if (x.length < SHORTEST_MATH) {
      SCALAR.log1p(x, out);
    } else {
      VectorMath.log1p(x, out);
    }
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
      top0 = addProduct(top0, top, b0);
      bottom0 = addProduct(bottom0, bottom, b0);
      DoubleVector b1 = DoubleVector.broadcast(SPECIES, b[k + 1]);
      top1 = addProduct(top1, top, b1);
      bottom1 = addProduct(bottom1, bottom, b1);
      DoubleVector b2 = DoubleVector.broadcast(SPECIES, b[k + 2]);
      top2 = addProduct(top2, top, b2);
      bottom2 = addProduct(bottom2, bottom, b2);
      DoubleVector b3 = DoubleVector.broadcast(SPECIES, b[k + 3]);
      top3 = addProduct(top3, top, b3);
      bottom3 = addProduct(bottom3, bottom, b3);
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

  private static DoubleVector addProduct(DoubleVector sum, DoubleVector a, DoubleVector b) {
    return FUSES ? a.fma(b, sum) : sum.add(a.mul(b));
  }
}
