package io.smartcd.spark.internal.solve;

import java.io.Serializable;

/** What the driver broadcasts in one round. */
final class Round implements Serializable {
  private static final long serialVersionUID = 1;

  // The multiplier that the subproblems are posed around, and the plane whose loss is wanted.
  final double[] centre;
  final double[] candidate;
  // τ, which is κ times the number of partitions, so that all their moves can be added safely.
  final double stiffness;
  final HalpernStep stride;
  final long seed;

  Round(double[] centre, double[] candidate, double stiffness, HalpernStep stride, long seed) {
    this.centre = centre;
    this.candidate = candidate;
    this.stiffness = stiffness;
    this.stride = stride;
    this.seed = seed;
  }
}
