package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Follows an engine's estimate of its relative gap, to have points certified and to detect a stall.
 */
public final class GapWatch {
  // Progress is a fall to this share. Not tuned.
  private static final double PROGRESS = 0.1;
  // Work aims at this share of the tolerance, because the estimate is rough.
  private static final double AIM = 0.5;

  private final Monitor monitor;
  private final CertificateSchedule schedule;
  private final double patience;
  private double first = Double.POSITIVE_INFINITY;
  private double latest = Double.POSITIVE_INFINITY;
  private double best = Double.POSITIVE_INFINITY;
  private double workAtBest;

  /** Takes the epochs' work that may pass without progress, however early it is. */
  public GapWatch(Monitor monitor, Engine.Turn turn, double patience) {
    this.monitor = monitor;
    this.patience = turn.alone() ? Double.POSITIVE_INFINITY : patience;
    schedule = CertificateSchedule.ofGap(monitor.tolerance());
  }

  /** Notes an estimate and the work so far, may certify the point, and returns whether to go on. */
  public boolean goesOn(double estimate, double work, Supplier<@Nullable Point> current) {
    // An objective near 0 at the start makes the estimate meaningless.
    latest = Math.min(estimate, 1 / PROGRESS);
    first = Double.isFinite(first) ? first : latest;
    boolean promising = schedule.isPromising(estimate);
    boolean gained = latest < PROGRESS * best;
    if (promising || schedule.isOverdue(work)) {
      Point point = current.get();
      double certified = point == null ? Double.POSITIVE_INFINITY : monitor.certify(point);
      schedule.reported(work);
      if (promising) {
        schedule.calibrate(estimate, certified, work);
      }
    } else if (gained && latest < 1) {
      monitor.show(current);
    }
    if (gained) {
      best = latest;
      workAtBest = work;
    }
    return !monitor.isDone() && latest > 0 && aim() > 0 && work <= 2 * workAtBest + patience;
  }

  /** Returns the estimate at which a certificate should hold. */
  public double aim() {
    return AIM * schedule.target();
  }

  /** Returns the outcome of a turn that {@link #goesOn} has ended. */
  public Outcome stalled(Engine.Start start, double work, Supplier<@Nullable Point> current) {
    String reason =
        latest > 0 && aim() > 0
            ? "its work doubled without a tenfold gain"
            : "its own estimate of the gap has failed";
    return monitor.outcome(Outcome.Stop.STALLED, reason, next(start, current), work);
  }

  /** Returns the current point if it is clearly better than the start, and else the start. */
  public Engine.Start next(Engine.Start start, Supplier<@Nullable Point> current) {
    boolean wanted =
        !monitor.isCertified() && (monitor.isDone() || latest < PROGRESS * Math.min(1, first));
    Point point = wanted ? current.get() : null;
    return point == null ? start : new Engine.Start(point);
  }
}
