package io.smartcd.spark.internal.solve;

/** Tells when the rounds have stopped improving both the proven gap and its estimate. */
final class Stall {
  // These are heuristics. A gap improves when it falls to this share of its record.
  private static final double FALL = 0.99;
  // Halpern's cycles lengthen with the rounds, so the patience does too.
  private static final long LEAST_PATIENCE = 300;
  private static final long PATIENCE = 2;
  // A relative gap that stops below this is put down to rounding.
  private static final double ROUNDING = 1e-10;

  private double leastProven = Double.POSITIVE_INFINITY;
  private double leastEstimate = Double.POSITIVE_INFINITY;
  private long improved;

  /** Takes a round's gaps, and returns whether the solve should end. */
  boolean after(long round, double proven, double estimate) {
    if (proven > 0 && proven < FALL * leastProven) {
      leastProven = proven;
      improved = round;
    }
    if (estimate > 0 && estimate < FALL * leastEstimate) {
      leastEstimate = estimate;
      improved = round;
    }
    return round - improved > LEAST_PATIENCE + PATIENCE * improved;
  }

  /** Returns the likely cause, given the relative gap that was certified. */
  String cause(double gap) {
    return "the gap has not fallen since round "
        + improved
        + (gap < ROUNDING
            ? ", and what is left is within the rounding of double precision"
            : "; the features may be nearly dependent or of very unequal scales, or the data far"
                + " from 0 beside the errors of the fit");
  }
}
