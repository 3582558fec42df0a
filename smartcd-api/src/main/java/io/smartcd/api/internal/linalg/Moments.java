package io.smartcd.api.internal.linalg;

import io.smartcd.api.data.Matrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The mean and population deviation of each column, by Welford's update over its stored entries.
 */
public final class Moments {
  private final int rows;
  private final int[] counts;
  // The means and the squares are of each column over its unit.
  private final double[] units;
  // Each column is measured from its first entry, so that an offset costs no digits.
  private final double[] firsts;
  private final double[] means;
  private final double[] squares;

  /** Reads the matrix. */
  public Moments(Matrix features) {
    this(features, Vectors.filled(features.columns(), 1));
  }

  private Moments(Matrix features, double[] units) {
    this.units = units;
    rows = features.rows();
    counts = new int[features.columns()];
    firsts = new double[counts.length];
    means = new double[counts.length];
    squares = new double[counts.length];
    StoredMatrix stored = (StoredMatrix) features;
    boolean plain = Arrays.stream(units).allMatch(unit -> unit == 1);
    if (plain && stored.byRows() && stored.lines() instanceof DenseLines dense) {
      for (int i = 0; i < rows; i++) {
        if (i == 0) {
          System.arraycopy(dense.line(0), 0, firsts, 0, firsts.length);
        }
        addRow(dense.line(i), 1.0 / (i + 1));
      }
      Arrays.fill(counts, rows);
    } else {
      Lines lines = stored.lines();
      for (int line = 0; line < lines.count(); line++) {
        for (int k = 0; k < lines.entries(line); k++) {
          int j = stored.byRows() ? lines.index(line, k) : line;
          add(j, plain ? lines.value(line, k) : lines.value(line, k) / units[j]);
        }
      }
    }
  }

  /** Takes more passes if a deviation may have been lost to underflow or overflow. */
  public static Moments atAnyScale(Matrix features) {
    Moments plain = new Moments(features);
    boolean safe =
        IntStream.range(0, features.columns())
            .allMatch(
                j ->
                    plain.counts[j] == 0
                        || Units.isSafe(Math.abs(plain.mean(j)) + plain.deviation(j)));
    return safe ? plain : new Moments(features, Units.of(features));
  }

  /** The same update as {@link #add}, in a loop that the JIT vectorises. */
  private void addRow(double[] row, double share) {
    for (int j = 0; j < row.length; j++) {
      double value = row[j] - firsts[j];
      double difference = value - means[j];
      means[j] += share * difference;
      squares[j] += difference * (value - means[j]);
    }
  }

  private void add(int j, double entry) {
    firsts[j] = counts[j] == 0 ? entry : firsts[j];
    double value = entry - firsts[j];
    double difference = value - means[j];
    counts[j]++;
    means[j] += difference / counts[j];
    squares[j] += difference * (value - means[j]);
  }

  public double mean(int j) {
    return units[j] * (firsts[j] + means[j]) * ((double) counts[j] / rows);
  }

  public double deviation(int j) {
    // The stored entries and the zeros are two samples with different means.
    double mean = firsts[j] + means[j];
    double between = mean * mean * counts[j] * (rows - counts[j]) / rows;
    return units[j] * Math.sqrt((squares[j] + between) / rows);
  }

  public boolean isMostlyFull(int j) {
    return 2L * counts[j] > rows;
  }
}
