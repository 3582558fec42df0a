package io.smartcd.core.internal.engine.newton;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.core.internal.problem.InverseDerivative;
import io.smartcd.core.internal.problem.LossRows;
import java.util.stream.IntStream;

/**
 * Chooses the first centre of a model from the data, as iteratively reweighted least squares starts
 * from μ = y. At x = 0 an exponential may be far too steep or too flat, or may overflow.
 */
final class ColdStart {
  // A row with no minimum, such as a count of 0, starts at this share of the others' mean
  // curvature. Not tuned.
  private static final double SHARE = 0.1;

  private ColdStart() {}

  /** Moves each scalar loss that has no Lipschitz constant to its minimum, or near its infimum. */
  static void move(LossRows loss, double[] r) {
    ScalarLoss[] rows = loss.scalars();
    double[] minimisers = loss.minimisers();
    double logMean =
        IntStream.range(0, rows.length)
            .filter(i -> !Double.isNaN(minimisers[i]))
            .mapToDouble(i -> Math.log(rows[i].secondDerivative(minimisers[i])))
            .filter(Double::isFinite)
            .average()
            .orElse(0);
    double slope = SHARE * Math.exp(logMean);
    for (int i = 0; i < rows.length; i++) {
      if (Double.isInfinite(rows[i].curvature())) {
        double centre =
            Double.isNaN(minimisers[i]) ? InverseDerivative.at(rows[i], slope) : minimisers[i];
        centre = Double.isNaN(centre) ? InverseDerivative.at(rows[i], -slope) : centre;
        r[i] = Double.isNaN(centre) ? r[i] : centre;
      }
    }
  }
}
