package io.smartcd.core.internal.engine.smartcd;

import java.util.OptionalLong;

/**
 * Decides when a cycle ends: at a fixed period, or adaptively. An adaptive cycle ends when its
 * error has fallen enough, when its momentum points uphill (O'Donoghue and Candès), when the dual
 * error dominates, which only a restart can reduce, or when it is a set share of all the work so
 * far.
 */
final class RestartRule {
  private static final double SUFFICIENT = 0.15;
  private static final double SOLVED = 0.3;
  // A falling beta reduces the dual error too, so only a gross imbalance, either way, ends a cycle:
  // it shows that beta_1 is far off.
  private static final double SOLVED_WHILE_FALLING = 0.07;
  private static final double FEASIBLE = 0.003;
  private static final double LONGEST_SHARE = 0.3;
  // A check costs about half an epoch. Checks thin out as a cycle grows.
  private static final double FEWEST_EPOCHS = 4;
  private static final double CHECK_GROWTH = 0.25;
  private static final long SHORTEST = 2;

  private final OptionalLong period;
  private final boolean held;
  private double startError;
  private long epochs;
  private long longest;

  /** Takes whether beta is held through a cycle. */
  RestartRule(OptionalLong period, boolean held) {
    this.held = held;
    this.period = period;
  }

  /** Starts a cycle, given all the work so far in epochs of its working set. */
  void begin(double error, double epochsOfWork) {
    startError = error;
    epochs = 0;
    longest = period.orElse(Math.max(SHORTEST, (long) (LONGEST_SHARE * epochsOfWork)));
  }

  /** Returns the epochs to run before the next check, which has this cost relative to the usual. */
  long nextStretch(double checkCost) {
    long stretch = (long) Math.max(FEWEST_EPOCHS * checkCost, CHECK_GROWTH * epochs);
    stretch = Math.min(stretch, longest - epochs);
    epochs += stretch;
    return stretch;
  }

  /** Returns whether the cycle must end whatever its error. */
  boolean isOverdue() {
    return epochs >= longest;
  }

  /** Returns whether to end a cycle at these errors; {@code target} is low enough to stop at. */
  boolean ends(KktErrors errors, boolean uphill, double target, double strength) {
    return period.isEmpty()
        && (uphill
            || !(errors.total() > Math.max(target, SUFFICIENT * startError))
            || errors.primal() < strength * (held ? SOLVED : SOLVED_WHILE_FALLING) * errors.dual()
            || (!held && errors.dual() < strength * FEASIBLE * errors.primal()));
  }
}
