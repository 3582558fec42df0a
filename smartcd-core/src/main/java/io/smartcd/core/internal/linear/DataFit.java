package io.smartcd.core.internal.linear;

/**
 * The loss of a linear model as a function of its variables, at a primal point x and a dual point
 * v. Both are evaluated from the data whenever they are set. For one thread.
 */
public interface DataFit {
  /** Moves to a point that is 0 but for the variables listed, and takes the loss's slopes as v. */
  void moveTo(double[] x, int[] support);

  double value();

  /** Writes the entries of Z'v for the first so many of these variables. */
  void correlate(int[] variables, int count, double[] out);

  /**
   * Returns a bound on the loss's Fenchel-Young gap at t v, which is not finite if there is none.
   */
  double gap(double t);

  /** Returns N_j, for which |(Z'v)_j| ≤ N_j × {@link #dualSize}. */
  double norm(int variable);

  /** Returns the size of v, or of the terms that it was formed from. */
  double dualSize();

  /** Returns a bound on the rounding of the value and the gap. */
  double rounding(double[] x, int[] support);

  /** Returns a bound on the rounding of an entry of Z'v, over its {@link #norm}. */
  double gradientRounding();

  /**
   * Writes the rows of the Hessian on some variables from a first one on, up to their diagonals.
   */
  void writeHessian(int[] variables, int first, double[][] rows);
}
