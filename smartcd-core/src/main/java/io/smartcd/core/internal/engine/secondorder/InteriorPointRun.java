package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Optional;

/** The steps of one {@link InteriorPoint} solve: when to certify them, and when to stop. */
final class InteriorPointRun implements Engine.Run {
  // These are not tuned. The end is near from this gap or this fall of the complementarity on.
  private static final double NEARLY = 1e-4;
  private static final double FAR_FALLEN = 1e-10;
  // A certificate costs several steps. So none is made while each step cuts the gap to this share,
  // until
  // the gap is rounding. Slower steps are certified this often.
  private static final double FAST = 0.2;
  private static final double ROUNDING = 1e-14;
  private static final int SLOW_PERIOD = 4;
  // Until the constraints are met, points are certified this often for a ray.
  private static final int RAY_PERIOD = 10;
  // Near the end it stops after this many certificates that have not halved the error.
  private static final int PATIENCE = 5;
  private static final int PATIENCE_IF_EXACT = 1;

  private final Monitor monitor;
  private final Mehrotra steps;
  private final Engine.Start start;
  private final double stepWork;
  private double bestError = Double.POSITIVE_INFINITY;
  private double lastGap = Double.POSITIVE_INFINITY;
  private int idle;

  InteriorPointRun(Monitor monitor, Mehrotra steps, Engine.Start start, double stepWork) {
    this.monitor = monitor;
    this.steps = steps;
    this.start = start;
    this.stepWork = stepWork;
  }

  @Override
  public Outcome advance(Engine.Turn turn) {
    double work = 0;
    boolean more = true;
    while (more && work < turn.work() && monitor.spendEpoch()) {
      work += stepWork;
      more = steps.step();
      double gap = steps.relativeGap(0);
      if (!more || isDue(gap) || monitor.isDone()) {
        more &= certify(gap);
      }
      lastGap = gap;
    }
    Point last = monitor.isCertified() ? null : steps.point();
    Engine.Start next = last == null ? start : new Engine.Start(last);
    return more
        ? monitor.outcome(Outcome.Stop.PAUSED, "its turn is over", next, work)
        : monitor.outcome(Outcome.Stop.STALLED, "its steps no longer make progress", next, work);
  }

  private boolean isDue(double gap) {
    boolean slowed =
        gap <= ROUNDING
            || (gap > FAST * lastGap && (gap <= FAR_FALLEN || steps.count() % SLOW_PERIOD == 0));
    boolean met = gap <= monitor.tolerance() && bestError > monitor.tolerance();
    boolean forRay = steps.count() % RAY_PERIOD == 0 && steps.infeasibleShare() > NEARLY;
    return (isNear(gap) && slowed) || met || forRay || steps.isStalling();
  }

  private boolean isNear(double gap) {
    return gap <= Math.max(NEARLY, monitor.tolerance()) || steps.fall() <= FAR_FALLEN;
  }

  /** Returns whether further steps may help. */
  private boolean certify(double gap) {
    double error = Optional.ofNullable(steps.point()).map(monitor::certify).orElse(bestError);
    boolean early = gap > FAR_FALLEN && !(isNear(gap) && steps.isStalling());
    idle = error < bestError / 2 || early ? 0 : idle + 1;
    bestError = Math.min(bestError, error);
    return idle < (monitor.isExact() ? PATIENCE_IF_EXACT : PATIENCE);
  }
}
