package io.smartcd.core.internal.engine.smartcd;

/**
 * The parts of the KKT error, each the root of a quantity in objective units.
 *
 * @param primal how far x is from minimising the smoothed problem, which more epochs reduce
 * @param multipliers how far y is from a subgradient of h, which restarts reduce
 * @param smoothedRows how far the duals of a smoothed loss are from its gradient, likewise
 */
record KktErrors(double primal, double multipliers, double smoothedRows) {
  double dual() {
    return Math.sqrt(multipliers * multipliers + smoothedRows * smoothedRows);
  }

  double total() {
    return Math.sqrt(primal * primal + multipliers * multipliers + smoothedRows * smoothedRows);
  }
}
