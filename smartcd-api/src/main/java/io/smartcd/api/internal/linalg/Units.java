package io.smartcd.api.internal.linalg;

import io.smartcd.api.data.Matrix;
import java.util.Arrays;

/** Units for columns so small or so large that their squares leave the range of doubles. */
public final class Units {
  private static final double SAFE = 1e100;

  private Units() {}

  /** Returns whether a norm that came from a sum of squares can be trusted. */
  public static boolean isSafe(double norm) {
    return norm > 1 / SAFE && norm < SAFE;
  }

  /** Returns a power of 2 for each column, by which it can be divided exactly and then squared. */
  public static double[] of(Matrix matrix) {
    double[] units = new double[matrix.columns()];
    matrix.forEachNonzero((i, j, value) -> units[j] = Math.max(units[j], Math.abs(value)));
    Arrays.setAll(units, j -> units[j] == 0 ? 1 : Math.scalb(1.0, Math.getExponent(units[j])));
    return units;
  }

  public static double[] columnNorms(Matrix matrix) {
    double[] norms = normsIn(matrix, Vectors.filled(matrix.columns(), 1));
    return Arrays.stream(norms).allMatch(Units::isSafe) ? norms : normsIn(matrix, of(matrix));
  }

  private static double[] normsIn(Matrix matrix, double[] units) {
    double[] factors = Arrays.stream(units).map(unit -> 1 / unit).toArray();
    double[] sums = new double[units.length];
    matrix.forEachNonzero((i, j, value) -> sums[j] += (value * factors[j]) * (value * factors[j]));
    Arrays.setAll(sums, j -> Math.sqrt(sums[j]) * units[j]);
    return sums;
  }
}
