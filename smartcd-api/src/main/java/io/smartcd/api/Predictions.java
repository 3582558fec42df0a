package io.smartcd.api;

import io.smartcd.api.data.Targets;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;

/** What a {@link Predictor} says of a data set. */
public final class Predictions {
  private final Targets values;
  private final Map<String, Double> metrics;
  private final int unseenFeatures;

  private Predictions(Targets values, Map<String, Double> metrics, int unseenFeatures) {
    this.values = values;
    this.metrics = metrics;
    this.unseenFeatures = unseenFeatures;
  }

  /** Returns predictions with no metrics. */
  public static Predictions of(Targets values) {
    return new Predictions(values, Map.of(), 0);
  }

  /** Returns these predictions with one more metric. */
  public Predictions withMetric(String name, double value) {
    Map<String, Double> more = new LinkedHashMap<>(metrics);
    more.put(name, value);
    return new Predictions(values, Collections.unmodifiableMap(more), unseenFeatures);
  }

  /** Returns these predictions with a count of ignored features. */
  public Predictions withUnseenFeatures(int count) {
    return new Predictions(values, metrics, count);
  }

  /** Returns the prediction for each row. */
  public Targets values() {
    return values;
  }

  /** Returns measures of agreement with the data's targets, by name; none if it has no targets. */
  public Map<String, Double> metrics() {
    return metrics;
  }

  /** Returns how many features occur in the data but not in the model. */
  public int unseenFeatures() {
    return unseenFeatures;
  }
}
