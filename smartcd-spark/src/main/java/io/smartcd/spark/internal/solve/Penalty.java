package io.smartcd.spark.internal.solve;

/** The part of the objective that the driver holds: a function r of the plane, and its dual. */
interface Penalty {
  double value(double[] v);

  /** Returns the prox of r at one weight. */
  double prox(int j, double w, double step);

  /**
   * Returns about what the certificate would lose because the image of x is not a slope of r at v.
   * The rest of the gap is the rows'.
   */
  double lag(Tally tally, double[] v, double objective);

  /** Returns a proven bound on the optimum and the loss of v, from passes over the rows. */
  Proof prove(Partitions partitions, Tally latest, double[] v);

  /** Returns how many rounds overshoot before Halpern's cycles begin. */
  int plainRounds();

  /** The result of a certificate's passes, and how many they were. */
  record Proof(double loss, double bound, int passes) {}
}
