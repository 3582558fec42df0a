package io.smartcd.core.internal.portfolio;

import io.smartcd.core.internal.run.Monitor;

/**
 * Says when a solve has stopped improving: when its work has grown manyfold since its last advance.
 */
final class StallWatch {
  // These are not tuned. Work is in epochs, and a stall needs both the growth and the patience.
  private static final double GROWTH = 16;
  private static final double PATIENCE = 20_000;
  // Less will do where rounding explains the error, or the second-order engines have failed too.
  private static final double SHORT_GROWTH = 2;
  private static final double SHORT_PATIENCE = 500;
  private static final double GROWTH_BEFORE_SEARCH = 4;

  private final Monitor monitor;
  private int advances;
  private double workAtAdvance;
  private double workAtSearch;
  private boolean restarted;

  StallWatch(Monitor monitor) {
    this.monitor = monitor;
  }

  /** Notes the work so far, and returns whether the solve has stalled. */
  boolean isStalled(double work, boolean othersFailed) {
    if (monitor.advances() > advances) {
      advances = monitor.advances();
      workAtAdvance = work;
      restarted = false;
    }
    return work >= GROWTH * workAtAdvance + PATIENCE
        || (work >= SHORT_GROWTH * workAtAdvance + SHORT_PATIENCE
            && (othersFailed || monitor.isAtRounding()));
  }

  /**
   * Returns whether the last turn gained nothing where rounding may be why, which a shift of the
   * origin would mend.
   */
  boolean wantsNewOrigin(double work) {
    return !restarted && work > workAtAdvance && monitor.isAtRounding();
  }

  /**
   * Returns whether progress has been slow enough, since the last search for a ray, for another.
   */
  boolean wantsSearch(double work) {
    boolean due =
        work >= GROWTH_BEFORE_SEARCH * Math.max(workAtAdvance, workAtSearch) + SHORT_PATIENCE;
    workAtSearch = due ? work : workAtSearch;
    return due;
  }

  /** Allows a fresh start after a stall, unless the last one gained nothing. */
  boolean allowsRestart(double work) {
    boolean allowed = !restarted;
    restarted = true;
    // The fresh start gets as much work again.
    workAtAdvance = Math.max(workAtAdvance, 2 * work / GROWTH);
    return allowed;
  }
}
