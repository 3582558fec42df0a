package io.smartcd.api.internal.linalg;

import java.util.Arrays;

/** Small operations on arrays. */
public final class Vectors {
  /** A sum of squares below this may have lost its terms to underflow. */
  public static final double LEAST_SQUARE = 1e-290;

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

  /** Returns the entries at these places, in their order. */
  public static double[] select(double[] all, int[] places) {
    double[] chosen = new double[places.length];
    for (int k = 0; k < places.length; k++) {
      chosen[k] = all[places[k]];
    }
    return chosen;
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

  public static double sum(double[] a) {
    double sum = 0;
    for (double entry : a) {
      sum += entry;
    }
    return sum;
  }

  /** Returns the sum, with Kahan's compensation. */
  public static double compensatedSum(double[] a) {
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

  public static double mean(double[] a) {
    return compensatedSum(a) / Math.max(1, a.length);
  }

  /** Returns max |x_i|. */
  public static double maxNorm(double[] x) {
    double max = 0;
    for (double entry : x) {
      max = Math.max(max, Math.abs(entry));
    }
    return max;
  }

  /** Returns Σ |x_i|. */
  public static double l1Norm(double[] x) {
    double sum = 0;
    for (double entry : x) {
      sum += Math.abs(entry);
    }
    return sum;
  }

  public static double[] less(double[] a, double constant) {
    double[] less = new double[a.length];
    for (int i = 0; i < a.length; i++) {
      less[i] = a[i] - constant;
    }
    return less;
  }

  /** Writes x − times × v to {@code out}, and returns that. */
  public static double[] less(double[] x, double times, double[] v, double[] out) {
    for (int i = 0; i < x.length; i++) {
      out[i] = x[i] - times * v[i];
    }
    return out;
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
    if (square >= LEAST_SQUARE && square <= Double.MAX_VALUE) {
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
    for (int j = 0; j < a.length; j++) {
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

  public static boolean isFinite(double[] a) {
    for (double entry : a) {
      if (!Double.isFinite(entry)) {
        return false;
      }
    }
    return true;
  }
}
