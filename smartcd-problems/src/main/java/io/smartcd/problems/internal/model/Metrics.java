package io.smartcd.problems.internal.model;

import io.smartcd.api.Predictions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.internal.linalg.CompensatedSum;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** Averages over a data set's rows, which count by their weights in a tuning that has any. */
public final class Metrics {
  private final int rows;
  private final double @Nullable [] weights;

  public Metrics(Dataset data) {
    rows = data.features().rows();
    weights = RowOptions.metricWeights(data);
  }

  public double mean(IntToDoubleFunction ofRow) {
    CompensatedSum sum = new CompensatedSum(0);
    double total = 0;
    for (int i = 0; i < rows; i++) {
      double part = weight(i) == 0 ? 0 : weight(i) * ofRow.applyAsDouble(i);
      if (Double.isInfinite(part)) {
        return part;
      }
      sum.add(part);
      total += weight(i);
    }
    return sum.value() / total;
  }

  /** Adds {@code mse}, {@code mae} and {@code r2}. */
  public Predictions withErrors(Predictions predictions, double[] targets, double[] fitted) {
    double level = mean(i -> targets[i]);
    double mse = mean(i -> square(targets[i] - fitted[i]));
    return predictions
        .withMetric("mse", mse)
        .withMetric("mae", mean(i -> Math.abs(targets[i] - fitted[i])))
        .withMetric("r2", 1 - mse / mean(i -> square(targets[i] - level)));
  }

  /**
   * Returns the area under the ROC curve: P(a row of class 1 outscores one of class 0), with a tie
   * as half.
   */
  double auc(double[] scores, int[] classes) {
    double[] sorted = Arrays.stream(scores).map(score -> score + 0.0).sorted().toArray();
    // Equal scores are found at one place, which so holds the weight of each class among them.
    double[][] mass = new double[2][rows];
    for (int i = 0; i < rows; i++) {
      mass[classes[i]][Arrays.binarySearch(sorted, scores[i] + 0.0)] += weight(i);
    }
    double below = 0;
    double wins = 0;
    for (int k = 0; k < rows; k++) {
      wins += mass[1][k] * (below + mass[0][k] / 2);
      below += mass[0][k];
    }
    return wins / (below * Vectors.sum(mass[1]));
  }

  private double weight(int row) {
    return weights == null ? 1 : weights[row];
  }

  private static double square(double value) {
    return value * value;
  }
}
