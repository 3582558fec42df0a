package com.example.berhu;

import io.smartcd.api.Predictions;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Targets;
import java.util.Arrays;
import java.util.stream.IntStream;

/** A model that predicts a_i·w. */
record Weights(Columns columns, double[] w) implements Predictor {
  @Override
  public Predictions predict(Dataset data) {
    double[] aligned =
        Arrays.stream(columns.locate(data.columns())).mapToDouble(j -> j < 0 ? 0 : w[j]).toArray();
    double[] scores = data.features().times(aligned);
    Predictions predictions = Predictions.of(Targets.of(scores));
    return data.targets()
        .map(Targets::numbers)
        .map(y -> predictions.withMetric("mse", meanSquare(y, scores)))
        .orElse(predictions);
  }

  @Override
  public Document toDocument() {
    return Document.builder().put("columns", columns.toDocument()).put("coefficients", w).build();
  }

  @Override
  public String summary() {
    return w.length + " coefficients";
  }

  private static double meanSquare(double[] y, double[] scores) {
    return IntStream.range(0, y.length).mapToDouble(i -> Math.pow(y[i] - scores[i], 2)).sum()
        / y.length;
  }
}
