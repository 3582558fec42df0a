package io.smartcd.problems.internal.linear;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.DenseLines;
import java.util.Arrays;

/** Arithmetic on arrays. */
public final class Sums {
  private Sums() {}

  /** Returns a·b. */
  public static double dot(double[] a, double[] b) {
    return DenseLines.dot(a, b);
  }

  /** Adds factor × a to v. */
  public static void add(double factor, double[] a, double[] v) {
    for (int i = 0; i < a.length; i++) {
      v[i] += factor * a[i];
    }
  }

  /** Returns the sum, with Kahan's compensation. */
  public static double sum(double[] a) {
    double sum = 0;
    double lost = 0;
    for (double entry : a) {
      if (entry != 0) {
        double term = entry - lost;
        double next = sum + term;
        lost = (next - sum) - term;
        sum = next;
      }
    }
    return sum;
  }

  /** Returns the mean. */
  public static double mean(double[] a) {
    return sum(a) / Math.max(1, a.length);
  }

  /** Returns a less a constant. */
  public static double[] less(double[] a, double constant) {
    double[] less = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      less[i] = a[i] - constant;
    }
    return less;
  }

  /** Returns max |a_i|. */
  public static double largest(double[] a) {
    return Arrays.stream(a).map(Math::abs).max().orElse(0);
  }

  /** Returns an array of one repeated value. */
  public static double[] filled(int length, double value) {
    double[] array = new double[length];
    Arrays.fill(array, value);
    return array;
  }

  /** Returns a data set's targets, which must be numbers. */
  public static double[] targetsOf(Dataset data) {
    return data.targets()
        .orElseThrow(() -> new InvalidInputException("the data has no targets"))
        .numbers();
  }
}
