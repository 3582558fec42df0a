package io.smartcd.core.internal.problem;

/** The whole-vector loops over the entries of a sum that have scalar functions. */
public interface Scalars {
  /** Writes each entry's value, and 0 for an entry of a group. */
  void values(double[] x, double[] out);

  /** Moves each entry that is outside its domain to the nearest point inside. */
  void project(double[] x);

  /** Replaces each entry by its conjugate's prox, with step factor × steps_i. */
  void conjugateProx(double[] y, double factor, double[] steps, int from, int to);

  /** Moves each slope within its function's limits. */
  void clamp(double[] slopes);

  /** Writes each conjugate's value, and 0 for an entry of a group. */
  void conjugates(double[] slopes, double[] out);

  /** Replaces each x_i by its prox, with step factor × steps_i. */
  void prox(double[] x, double factor, double[] steps);
}
