package io.smartcd.problems;

import io.smartcd.api.Predictions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Targets;
import io.smartcd.problems.internal.model.LinearClassifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A fitted {@link Logistic}. */
public final class LogisticModel extends LinearClassModel {
  // A label that the model never saw has probability 0, and would make the mean loss infinite.
  private static final double LEAST_PROBABILITY = 1e-15;

  private final List<String> warnings;

  LogisticModel(LinearClassifier classifier, List<String> warnings) {
    super(classifier);
    this.warnings = warnings;
  }

  /** Reads what {@link #toDocument} wrote. */
  public static LogisticModel fromDocument(Document document) {
    return new LogisticModel(LinearClassifier.fromDocument(document), List.of());
  }

  /** Returns a warning for each class that a fit with no penalty found to be separable. */
  @Override
  public List<String> warnings() {
    return warnings;
  }

  /** Returns each row's probability of each of the {@link #classes}, scaled to sum to 1. */
  public double[][] probabilities(Dataset data) {
    List<double[]> scores = classes().stream().map(label -> decisionValues(data, label)).toList();
    double[][] rows = new double[data.features().rows()][];
    Arrays.setAll(
        rows,
        i -> {
          // In logarithms, since every class's own probability may underflow.
          double[] logs =
              scores.stream()
                  .mapToDouble(s -> Math.min(s[i], 0) - Math.log1p(Math.exp(-Math.abs(s[i]))))
                  .toArray();
          double top = Arrays.stream(logs).max().orElseThrow();
          double total = Arrays.stream(logs).map(log -> Math.exp(log - top)).sum();
          return Arrays.stream(logs).map(log -> Math.exp(log - top) / total).toArray();
        });
    return rows;
  }

  @Override
  public Map<String, double[]> probabilitiesByClass(Dataset data) {
    double[][] rows = probabilities(data);
    Map<String, double[]> columns = new LinkedHashMap<>();
    for (String label : classes()) {
      int k = columns.size();
      columns.put(label, Arrays.stream(rows).mapToDouble(row -> row[k]).toArray());
    }
    return columns;
  }

  /** Predicts the likeliest class, and adds the metric {@code log-loss}. */
  @Override
  public Predictions predict(Dataset data) {
    Predictions predictions = super.predict(data);
    return data.targets()
        .map(truth -> predictions.withMetric("log-loss", logLoss(probabilities(data), truth)))
        .orElse(predictions);
  }

  private double logLoss(double[][] probabilities, Targets truth) {
    int[] actual = classifier.positions(truth);
    return IntStream.range(0, actual.length)
        .mapToDouble(
            i ->
                -Math.log(
                    Math.max(LEAST_PROBABILITY, actual[i] < 0 ? 0 : probabilities[i][actual[i]])))
        .average()
        .orElse(Double.NaN);
  }
}
