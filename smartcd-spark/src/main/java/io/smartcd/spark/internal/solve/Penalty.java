package io.smartcd.spark.internal.solve;

/**
 * The part of the objective that the driver holds: a function r of the multiplier v, and its dual.
 */
interface Penalty {
  double value(double[] v);

  /** Returns the prox of r at one weight. */
  double prox(int j, double w, double step);

  /**
   * Returns the coupling gap, an estimate of r(v) + r*(Z'x) − v·Z'x that includes the cost of
   * making x feasible. It is 0 when Z'x is a subgradient of r at v. The rest of the duality gap is
   * the loss gap.
   */
  double couplingGap(Tally tally, double[] v, double objective);

  /** Returns a proven bound on the optimum and the loss of v, from passes over the rows. */
  Proof prove(Partitions partitions, Tally latest, double[] v);

  /** Returns how many rounds are over-relaxed before Halpern's cycles begin. */
  int plainRounds();

  /** The result of a certificate's passes, and how many they were. */
  record Proof(double loss, double bound, int passes) {}
}
