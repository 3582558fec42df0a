package io.smartcd.spark.internal.solve;

import java.io.Serializable;

/** What a partition keeps between rounds. It is never changed, so a task can be run twice. */
final class LocalState implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] x;
  // The point that the next subproblem's image is drawn towards, and where that began the cycle.
  final double[] anchor;
  final double[] origin;
  final Tally tally;
  final boolean guessed;

  LocalState(double[] x, double[] anchor, double[] origin, Tally tally, boolean guessed) {
    this.x = x;
    this.anchor = anchor;
    this.origin = origin;
    this.tally = tally;
    this.guessed = guessed;
  }
}
