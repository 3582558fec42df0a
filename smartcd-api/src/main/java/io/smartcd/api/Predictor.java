package io.smartcd.api;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import java.util.Map;

/** A model that predicts the targets of new rows. */
public interface Predictor extends Model {
  /** Predicts each row. Features that the data lacks are 0, and ones new to the model ignored. */
  Predictions predict(Dataset data);

  /** Returns the columns that it was fitted on. */
  Columns columns();

  /**
   * Returns every row's probability of each class, by label and in the order of the classes. It is
   * empty if the model gives no probabilities.
   */
  default Map<String, double[]> probabilitiesByClass(Dataset data) {
    return Map.of();
  }
}
