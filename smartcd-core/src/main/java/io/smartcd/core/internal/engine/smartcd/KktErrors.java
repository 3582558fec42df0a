package io.smartcd.core.internal.engine.smartcd;

/**
 * The parts of the optimality error, each the root of a quantity in objective units.
 *
 * @param primal how far x is from minimising the smoothed problem, which more epochs reduce
 * @param multipliers how far y is from a subgradient of h, which restarts reduce
 * @param slopes how far the softened rows' slopes lag, which restarts reduce too
 */
record KktErrors(double primal, double multipliers, double slopes) {
  double dual() {
    return Math.sqrt(multipliers * multipliers + slopes * slopes);
  }

  double total() {
    return Math.sqrt(primal * primal + multipliers * multipliers + slopes * slopes);
  }
}
