package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.Point;
import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Snapshot;
import io.smartcd.core.internal.problem.CompiledProblem;
import org.jspecify.annotations.Nullable;

/**
 * Keeps convergence independent of the heuristics.
 *
 * <p>If the error on all the blocks grows during work on a subset, the solve returns to the last
 * checked point with a larger set. Each time the work doubles without a better certificate, every
 * heuristic is damped: in the limit the set is full, the smoothing fixed and each cycle exact,
 * which is the method of multipliers.
 */
final class Safeguard {
  private static final double MUCH_WORSE = 5;
  private static final int LEAST_SPARE = 16;
  // The work, in full epochs, that may pass without progress however early it is.
  private static final double PATIENCE = 100;
  private static final double PROGRESS = 0.9;
  private static final double SATURATED = 0.5;
  private static final int CAUTION_LIMIT = 24;

  private final Snapshot checked;
  private double checkedError = Double.POSITIVE_INFINITY;
  private int spare = LEAST_SPARE;
  private double bestCertified = Double.POSITIVE_INFINITY;
  private double errorAtProgress = Double.POSITIVE_INFINITY;
  private double workAtProgress;
  private int caution;

  Safeguard(CompiledProblem problem) {
    checked = new Snapshot(problem);
  }

  /** Returns whether a cycle on a subset left the full error so much worse that it is undone. */
  boolean rejects(double error) {
    return !(error <= MUCH_WORSE * checkedError);
  }

  /** Remembers the evaluated point. */
  void accept(EfficientIteration iteration, double error) {
    if (error < checkedError) {
      spare = Math.max(LEAST_SPARE, spare / 2);
    }
    checkedError = error;
    iteration.copyTo(checked);
  }

  /** Makes the next sets larger than one that failed. */
  void widen(int failedSize) {
    spare = (int) Math.min(Integer.MAX_VALUE, 2L * Math.max(spare, failedSize));
  }

  /** Notes a certificate's error. */
  void observe(double certified, double work) {
    // A relative error stays near 1 far from the optimum, and all the way to one of 0.
    boolean saturated = bestCertified > SATURATED && checkedError < PROGRESS * errorAtProgress;
    if (saturated || certified < PROGRESS * bestCertified) {
      bestCertified = Math.min(bestCertified, certified);
      errorAtProgress = checkedError;
      workAtProgress = work;
      caution = Math.max(0, caution - 1);
    } else if (work > 2 * workAtProgress + PATIENCE) {
      workAtProgress = work;
      caution = Math.min(CAUTION_LIMIT, caution + 1);
    }
  }

  /** Returns the last accepted point, or null if it is not finite. */
  @Nullable Point point() {
    return checked.toPoint();
  }

  double error() {
    return checkedError;
  }

  /** Returns the least number of blocks on kinks that a working set keeps. */
  int spare() {
    return (int) Math.min(Integer.MAX_VALUE, (long) spare << caution);
  }

  /** Returns the strength, from 1 down towards 0, at which the heuristics should act. */
  double strength() {
    return 1.0 / (1 << caution);
  }
}
