package io.smartcd.problems.internal.linear;

import io.smartcd.api.internal.Lines;

/**
 * The mean and population deviation of each column, by Welford's update over its stored entries.
 */
final class Moments {
  private final int rows;
  private final int[] counts;
  private final double[] means;
  private final double[] squares;

  Moments(Lines byRows) {
    rows = byRows.count();
    counts = new int[byRows.length()];
    means = new double[counts.length];
    squares = new double[counts.length];
    for (int i = 0; i < rows; i++) {
      for (int k = 0; k < byRows.entries(i); k++) {
        int j = byRows.index(i, k);
        double difference = byRows.value(i, k) - means[j];
        counts[j]++;
        means[j] += difference / counts[j];
        squares[j] += difference * (byRows.value(i, k) - means[j]);
      }
    }
  }

  double mean(int j) {
    return means[j] * ((double) counts[j] / rows);
  }

  double deviation(int j) {
    // The stored entries and the zeros are two samples with different means.
    double between = means[j] * means[j] * counts[j] * (rows - counts[j]) / rows;
    return Math.sqrt((squares[j] + between) / rows);
  }

  boolean isMostlyFull(int j) {
    return 2L * counts[j] > rows;
  }
}
