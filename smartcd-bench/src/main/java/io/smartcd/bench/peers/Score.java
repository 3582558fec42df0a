package io.smartcd.bench.peers;

import io.smartcd.api.Fit;

/**
 * The quality of one answer.
 *
 * @param bound a proven lower bound on the optimum, or minus infinity
 * @param violation the worst violation of a constraint
 */
record Score(double objective, double bound, double violation) {
  static Score of(double objective) {
    return new Score(objective, Double.NEGATIVE_INFINITY, 0);
  }

  /** Pairs the objective, as the job computed it, with the bound that a fit proved. */
  static Score of(double objective, Fit<?> fit) {
    return new Score(objective, fit.certificate().bound().orElse(Double.NEGATIVE_INFINITY), 0);
  }
}
