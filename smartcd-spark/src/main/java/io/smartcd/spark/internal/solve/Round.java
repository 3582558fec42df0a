package io.smartcd.spark.internal.solve;

import java.io.Serializable;

/** What the driver broadcasts in one round. */
final class Round implements Serializable {
  private static final long serialVersionUID = 1;

  // The multiplier that the subproblems are centred on, and the one whose loss is wanted.
  final double[] centre;
  final double[] candidate;
  // The subproblems' penalty parameter ρ = Kκ. With K partitions, their moves can be added safely.
  final double rho;
  final HalpernStep halpern;
  final long seed;

  Round(double[] centre, double[] candidate, double rho, HalpernStep halpern, long seed) {
    this.centre = centre;
    this.candidate = candidate;
    this.rho = rho;
    this.halpern = halpern;
    this.seed = seed;
  }
}
