package io.smartcd.problems;

import io.smartcd.api.Predictions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.problems.internal.model.LinearClassifier;
import java.util.List;
import java.util.Map;

/** A fitted {@link Logistic}. */
public final class LogisticModel extends LinearClassModel {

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
    return classifier.probabilities(data, false);
  }

  @Override
  public Map<String, double[]> probabilitiesByClass(Dataset data) {
    return classifier.probabilitiesByClass(data, false);
  }

  /** Predicts the likeliest class, and adds the metrics {@code log-loss} and {@code deviance}. */
  @Override
  public Predictions predict(Dataset data) {
    return classifier.predictWithLogLoss(data, false);
  }
}
