package io.smartcd.api.internal.concurrent;

import java.time.Duration;

/** A time limit that several solves share, counted from its creation. */
public final class Deadline {
  private final long start = System.nanoTime();
  private final Duration limit;

  /** Starts the clock. */
  public Deadline(Duration limit) {
    this.limit = limit;
  }

  /** Returns the time since the start. */
  public Duration elapsed() {
    return Duration.ofNanos(System.nanoTime() - start);
  }

  /** Returns the time that is left, which is never negative. */
  public Duration left() {
    Duration left = limit.minus(elapsed());
    return left.isNegative() ? Duration.ZERO : left;
  }

  /** Returns the fair share of the next of these tasks, when so many run at once. */
  public Duration share(int tasksLeft, int atOnce) {
    return left().dividedBy((tasksLeft + atOnce - 1) / atOnce);
  }
}
