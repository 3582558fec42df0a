package io.smartcd.core.internal.sweep;

import io.smartcd.api.Point;
import io.smartcd.core.internal.model.Vectors;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The quick attempt at a quadratic loss of fewer rows than there are variables, over a box, such as
 * an SVM's dual. Exact steps there are far shorter than the box, and a {@link Relaxation}'s are
 * not.
 */
final class TallSolve {
  private static final Logger LOG = LoggerFactory.getLogger(TallSolve.class);
  private static final double PATIENCE = 30;

  private final Form form;
  private final Monitor monitor;
  private final Iterate start;
  private final Relaxation relaxation;
  private final Outlook outlook;

  TallSolve(Form form, Iterate start, Monitor monitor, SplittableRandom random) {
    this.form = form;
    this.monitor = monitor;
    this.start = start;
    relaxation =
        new Relaxation(
            form, start.centring, monitor, random, start.x.clone(), start.slopes.clone());
    relaxation.multiplier = start.multiplier;
    relaxation.excess = start.excess;
    outlook = new Outlook(monitor, PATIENCE);
  }

  /** Returns whether a problem is of this kind. */
  static boolean suits(Form form, Centring centring) {
    double share = Relaxation.firstCurvature(form, centring) / form.commonCurvature;
    return share > 0 && share < Relaxation.LARGEST_SHARE;
  }

  /** Returns whether it ended because exact steps would now do as well. */
  boolean wantsExactSteps() {
    return relaxation.share() >= Relaxation.LARGEST_SHARE;
  }

  /** Returns the work done, in full sweeps. */
  double run() {
    double objective = Double.MIN_NORMAL;
    double aim = 0;
    while (!monitor.isDone() && !wantsExactSteps()) {
      boolean full = relaxation.sweep(0);
      if (full) {
        objective = Math.abs(objective()) + Double.MIN_NORMAL;
        LOG.debug("work {}: gap about {}", relaxation.work(), relaxation.gap() / objective);
        if (!outlook.goesOn(relaxation.gap() / objective, relaxation.work(), this::point)) {
          break;
        }
        aim = outlook.aim();
      } else if (relaxation.gap() <= aim * objective) {
        relaxation.revisit();
      }
    }
    outlook.handOver(this::point);
    return relaxation.work();
  }

  private double objective() {
    double[] v = relaxation.duals;
    double rise =
        (Vectors.dot(v, v) - Vectors.dot(start.slopes, start.slopes)) / (2 * form.commonCurvature);
    return start.lossValue() + rise + form.valueWithoutRows(relaxation.x);
  }

  private @Nullable Point point() {
    return form.point(
        relaxation.x,
        relaxation.multiplier - Vectors.dot(start.centring.mean, relaxation.duals),
        relaxation.duals);
  }
}
