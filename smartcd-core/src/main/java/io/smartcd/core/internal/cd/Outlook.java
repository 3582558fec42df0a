package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.core.internal.run.Monitor;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows an attempt's own estimate of its relative gap. It asks for a certificate when that
 * promises one, and ends the attempt when its work has doubled without a tenfold gain.
 */
final class Outlook {
  private static final Logger LOG = LoggerFactory.getLogger(Outlook.class);
  private static final double PROGRESS = 0.1;
  // A certificate is also computed after this many full sweeps' work, as a report.
  private static final double REPORT_WORK = 30;
  // Work aims at this share of the tolerance, because the estimate is rough.
  private static final double AIM = 0.5;

  private final Monitor monitor;
  private final double patience;
  // The certificate's error over the estimate, when the estimate last promised too much.
  private double optimism = 1;
  private double first = Double.POSITIVE_INFINITY;
  private double latest = Double.POSITIVE_INFINITY;
  private double best = Double.POSITIVE_INFINITY;
  private double workAtBest;
  private double workAtCertificate;

  /** Takes the work, in full sweeps, that may pass without progress however early it is. */
  Outlook(Monitor monitor, double patience) {
    this.patience = patience;
    this.monitor = monitor;
  }

  /** Notes an estimate and the work so far, may certify the point, and returns whether to go on. */
  boolean goesOn(double estimate, double work, Supplier<@Nullable Point> current) {
    // An objective near 0 at the start makes the estimate meaningless.
    latest = Math.min(estimate, 1 / PROGRESS);
    first = Double.isFinite(first) ? first : latest;
    boolean promising = optimism * estimate <= monitor.tolerance();
    boolean gained = latest < PROGRESS * best;
    if (promising || work - workAtCertificate >= REPORT_WORK) {
      Point point = current.get();
      double certified = point == null ? Double.POSITIVE_INFINITY : monitor.certify(point);
      LOG.debug("epoch {}: certified {}", monitor.epochs(), certified);
      optimism = promising ? certified / estimate : optimism;
      workAtCertificate = work;
    } else if (gained && latest < 1 && monitor.hasListener()) {
      // A report changes nothing, so listening never changes the answer.
      Optional.ofNullable(current.get()).ifPresent(monitor::preview);
    }
    if (gained) {
      best = latest;
      workAtBest = work;
    }
    return !monitor.isDone()
        && latest > 0
        && Double.isFinite(optimism)
        && work <= 2 * workAtBest + patience;
  }

  /** Returns the estimate at which a certificate should hold. */
  double aim() {
    return AIM * monitor.tolerance() / optimism;
  }

  /** Leaves the point for whatever comes next, if it is clearly better than the start. */
  void handOver(Supplier<@Nullable Point> current) {
    boolean wanted =
        !monitor.isCertified() && (monitor.isDone() || latest < PROGRESS * Math.min(1, first));
    Point point = wanted ? current.get() : null;
    if (point != null) {
      monitor.startAt(point);
    }
  }
}
