package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.Arrays;

/**
 * For few coupled rows beside a curved f. Beta is held through each cycle, which can then take the
 * longer steps of the schedule for h = 0. It is a natural scale of the working set, times a factor
 * that follows the balance of the primal and dual errors.
 */
final class HeldSmoothing implements Smoothing {
  // In each of its directions, h gets this many times the mean curvature of f.
  private static final double PENALTY = 30;
  // A larger beta gains nothing, because the curvature of f then sets the steps.
  private static final double LARGEST_FACTOR = 10;
  private static final double LEAST_FACTOR = 1e-4;
  private static final double FASTEST_RISE = 2;
  private static final double FASTEST_FALL = 4;
  // Beta is not lowered while each restart cuts the multipliers' error to this share.
  private static final double GOOD_FALL = 0.5;

  private final int rows;
  private final Curvatures curvatures;
  private double factor = 1;
  private double beta = 1;
  private double lastError = Double.POSITIVE_INFINITY;

  HeldSmoothing(CompiledProblem problem, Curvatures curvatures, WorkingSet set) {
    this.rows = problem.coupledRows();
    this.curvatures = curvatures;
    rescale(set);
  }

  static boolean suits(CompiledProblem problem, Curvatures curvatures, WorkingSet set) {
    long curved = Arrays.stream(curvatures.smooth()).filter(constant -> constant > 0).count();
    return 2 * curved > set.size() && problem.coupledRows() <= Math.max(1, set.size() / PENALTY);
  }

  @Override
  public Schedule.Rule rule() {
    return Schedule.Rule.SMOOTH;
  }

  @Override
  public double beta() {
    return beta;
  }

  @Override
  public void adapt(WorkingSet set, KktErrors errors, double strength) {
    double imbalance = errors.primal() / errors.multipliers();
    boolean falling = errors.multipliers() < GOOD_FALL * lastError;
    lastError = errors.multipliers();
    if (imbalance > 1 || (imbalance < 1 && !falling)) {
      double change = Math.max(1 / FASTEST_FALL, Math.min(FASTEST_RISE, Math.sqrt(imbalance)));
      factor =
          Math.max(LEAST_FACTOR, Math.min(LARGEST_FACTOR, factor * Math.pow(change, strength)));
    }
  }

  @Override
  public void rescale(WorkingSet set) {
    double smooth = 0;
    double coupling = 0;
    int touched = 0;
    // A block that A does not touch, such as an intercept, may be in quite other units.
    for (int k = 0; k < set.size(); k++) {
      int block = set.blocks()[k];
      if (curvatures.coupling()[block] > 0) {
        smooth += curvatures.smooth()[block];
        coupling += curvatures.coupling()[block];
        touched++;
      }
    }
    double scale = coupling / (smooth * Math.min(1, PENALTY * rows / touched));
    if (scale > 0 && Double.isFinite(scale)) {
      beta = factor * scale;
    }
  }
}
