package io.smartcd.core.internal.model;

import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.StoredMatrix;
import io.smartcd.core.internal.kernel.Passes;
import java.util.Arrays;

/** Small operations on arrays. */
public final class Vectors {
  private Vectors() {}

  /** Returns an array of one repeated value. */
  public static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  /** Returns 0, 1, 2 and so on. */
  public static int[] counting(int length) {
    int[] numbers = new int[length];
    for (int i = 0; i < length; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  /** Returns whether every entry is this value. */
  public static boolean areAll(double[] a, double value) {
    for (double entry : a) {
      if (entry != value) {
        return false;
      }
    }
    return true;
  }

  /** Returns the sum of the entries. */
  public static double sum(double[] a) {
    double sum = 0;
    for (double entry : a) {
      sum += entry;
    }
    return sum;
  }

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Returns the Euclidean norm, even if its square is out of range. */
  public static double norm(double[] a) {
    double square = dot(a, a);
    if (square >= Underflow.LEAST_SQUARE && square <= Double.MAX_VALUE) {
      return Math.sqrt(square);
    }
    double norm = 0;
    for (double entry : a) {
      norm = entry == 0 ? norm : Math.hypot(norm, entry);
    }
    return norm;
  }

  /** Adds factor × a to v. */
  public static void add(double factor, double[] a, double[] v) {
    for (int j = 0; j < v.length; j++) {
      v[j] += factor * a[j];
    }
  }

  /** Returns factor × a. */
  public static double[] scaled(double factor, double[] a) {
    double[] product = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      product[i] = factor * a[i];
    }
    return product;
  }

  /** Returns whether every entry is finite. */
  public static boolean isFinite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the product of a matrix, given by its columns, and x. */
  public static double[] times(Lines columns, double[] x) {
    return new StoredMatrix(columns, false).times(x);
  }

  /** Writes the product of a matrix, given by its columns, and x to {@code out}. */
  public static void times(Lines columns, double[] x, double[] out) {
    Arrays.fill(out, 0);
    for (int j = 0; j < x.length; j++) {
      if (x[j] != 0) {
        columns.addTo(j, x[j], out);
      }
    }
  }

  /** Adds the product of a matrix's transpose and v to {@code sum}. */
  public static void addTransposeTimes(Lines columns, double[] v, double[] sum) {
    for (int j = 0; j < sum.length; j++) {
      sum[j] += Passes.dot(columns, j, v);
    }
  }
}
