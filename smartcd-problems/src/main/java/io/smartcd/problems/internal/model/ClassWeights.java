package io.smartcd.problems.internal.model;

import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The weight of each class: given by label, or balanced. */
public final class ClassWeights {
  private final @Nullable Map<String, Double> byLabel;

  private ClassWeights(@Nullable Map<String, Double> byLabel) {
    this.byLabel = byLabel;
  }

  /** Returns these weights, and 1 for any other label. */
  public static ClassWeights of(Map<String, Double> byLabel) {
    byLabel.forEach((label, weight) -> Require.positive("the weight of class " + label, weight));
    return new ClassWeights(Map.copyOf(byLabel));
  }

  /** Returns the weights total / (classes × the class's total), totals being of row weights. */
  public static ClassWeights balanced() {
    return new ClassWeights(null);
  }

  /** Returns factor × class weight × row weight for each row. */
  public double[] costs(Classes classes, double factor, double @Nullable [] rowWeights) {
    double[] costs = new double[classes.rows()];

    double[] totals = new double[classes.labels().size()];
    for (int i = 0; i < costs.length; i++) {
      costs[i] = rowWeights == null ? 1 : rowWeights[i];

      totals[classes.classOf(i)] += costs[i];
    }
    for (int k = 0; k < totals.length; k++) {
      Require.that(totals[k] > 0, "every row of class %s has weight 0", classes.labels().get(k));
    }
    double[] weights = weights(classes.labels(), totals);
    Arrays.setAll(costs, i -> factor * weights[classes.classOf(i)] * costs[i]);
    return Require.finite("the weighted costs", costs);
  }

  private double[] weights(List<String> labels, double[] totals) {
    double total = Arrays.stream(totals).sum();
    double[] weights = new double[totals.length];
    Arrays.setAll(weights, k -> byLabel == null ? total / (totals.length * totals[k]) : 1);
    if (byLabel != null) {
      Set<Integer> given = new HashSet<>();
      byLabel.forEach(
          (label, weight) -> {
            int k = Labels.position(labels, label);
            Require.that(given.add(k), "class %s has two weights", labels.get(k));
            weights[k] = weight;
          });
    }
    return weights;
  }
}
