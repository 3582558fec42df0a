package io.smartcd.spark.internal.solve;

import java.io.Serializable;

/** What a partition keeps between rounds. It is never changed, so a task can be run twice. */
final class LocalState implements Serializable {
  private static final long serialVersionUID = 1;

  final double[] x;
  // The splitting variable that the next subproblem draws Z'x towards, and Halpern's anchor for it.
  final double[] split;
  final double[] anchor;
  final Tally tally;
  final boolean guessed;

  LocalState(double[] x, double[] split, double[] anchor, Tally tally, boolean guessed) {
    this.x = x;
    this.split = split;
    this.anchor = anchor;
    this.tally = tally;
    this.guessed = guessed;
  }
}
