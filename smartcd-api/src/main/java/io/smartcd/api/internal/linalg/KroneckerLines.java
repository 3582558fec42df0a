package io.smartcd.api.internal.linalg;

import java.util.Arrays;

/**
 * The lines of a Kronecker product, in the memory of its factors. Line (a, b) is left_a ⊗ right_b.
 */
public record KroneckerLines(Lines left, Lines right) implements ImplicitLines {
  private static final long serialVersionUID = 1;

  /**
   * Returns k if this is X ⊗ I_k, whose lines for different outputs share no position, and else 0.
   */
  public int outputs() {
    return right instanceof BandLines band && band.isIdentity() ? right.count() : 0;
  }

  @Override
  public int count() {
    return left.count() * right.count();
  }

  @Override
  public int length() {
    return left.length() * right.length();
  }

  @Override
  public long entries() {
    return left.entries() * right.entries();
  }

  @Override
  public int entries(int line) {
    return left.entries(line / right.count()) * right.entries(line % right.count());
  }

  @Override
  public int index(int line, int k) {
    int b = line % right.count();
    int inner = right.entries(b);
    return left.index(line / right.count(), k / inner) * right.length() + right.index(b, k % inner);
  }

  @Override
  public double value(int line, int k) {
    int b = line % right.count();
    int inner = right.entries(b);
    return left.value(line / right.count(), k / inner) * right.value(b, k % inner);
  }

  @Override
  public double dot(int line, double[] v) {
    int a = line / right.count();
    int b = line % right.count();
    int stride = right.length();
    double sum = 0;
    for (int t = 0; t < right.entries(b); t++) {
      int position = right.index(b, t);
      double part = 0;
      for (int k = 0, end = left.entries(a); k < end; k++) {
        part += left.value(a, k) * v[left.index(a, k) * stride + position];
      }
      sum += right.value(b, t) * part;
    }
    return sum;
  }

  @Override
  public void addTo(int line, double factor, double[] v) {
    int a = line / right.count();
    int b = line % right.count();
    int stride = right.length();
    for (int t = 0; t < right.entries(b); t++) {
      int position = right.index(b, t);
      double scaled = factor * right.value(b, t);
      for (int k = 0, end = left.entries(a); k < end; k++) {
        v[left.index(a, k) * stride + position] += scaled * left.value(a, k);
      }
    }
  }

  /**
   * One factor is applied after the other, which costs the sum of their work and not its product.
   */
  @Override
  public void addDots(double[] v, double[] sums) {
    double[] mixed = new double[right.length()];
    double[] part = new double[right.count()];
    for (int a = 0; a < left.count(); a++) {
      Arrays.fill(mixed, 0);
      for (int k = 0, end = left.entries(a); k < end; k++) {
        int first = left.index(a, k) * mixed.length;
        double entry = left.value(a, k);
        for (int i = 0; i < mixed.length; i++) {
          mixed[i] += entry * v[first + i];
        }
      }
      System.arraycopy(sums, a * part.length, part, 0, part.length);
      right.addDots(mixed, part);
      System.arraycopy(part, 0, sums, a * part.length, part.length);
    }
  }

  @Override
  public void addCombination(double[] factors, double[] sum) {
    double[] mixed = new double[right.length()];
    double[] part = new double[right.count()];
    for (int a = 0; a < left.count(); a++) {
      System.arraycopy(factors, a * part.length, part, 0, part.length);
      if (Vectors.areAll(part, 0)) {
        continue;
      }
      Arrays.fill(mixed, 0);
      right.addCombination(part, mixed);
      for (int k = 0, end = left.entries(a); k < end; k++) {
        int first = left.index(a, k) * mixed.length;
        double entry = left.value(a, k);
        for (int i = 0; i < mixed.length; i++) {
          sum[first + i] += entry * mixed[i];
        }
      }
    }
  }

  @Override
  public Lines transposed() {
    return new KroneckerLines(left.transposed(), right.transposed());
  }
}
