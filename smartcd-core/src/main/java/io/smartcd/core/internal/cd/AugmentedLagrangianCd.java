package io.smartcd.core.internal.cd;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.run.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The quick attempt at a quadratic loss of fewer rows than there are variables, over a box, such as
 * an SVM's dual. Exact steps there are far shorter than the box, and a {@link MultiplierSweeps}'s
 * are not.
 */
final class AugmentedLagrangianCd {
  private static final Logger LOG = LoggerFactory.getLogger(AugmentedLagrangianCd.class);
  private static final double PATIENCE = 30;
  // A dominant row has this share of the curvature of a sample of columns, and this many times the
  // median row's.
  private static final double SHARE = 0.25;
  private static final double OVER_MEDIAN = 30;
  private static final int SAMPLE = 200;

  private final SingleLossProblem form;
  private final Monitor monitor;
  private final Iterate start;
  private final MultiplierSweeps relaxation;
  private final Outlook outlook;

  AugmentedLagrangianCd(
      SingleLossProblem form, Iterate start, Monitor monitor, SplittableRandom random) {
    this.form = form;
    this.monitor = monitor;
    this.start = start;
    relaxation =
        new MultiplierSweeps(
            form, start.centring, monitor, random, start.x.clone(), start.slopes.clone());
    relaxation.multiplier = start.multiplier;
    relaxation.excess = start.excess;
    outlook = new Outlook(monitor, PATIENCE);
  }

  /** Returns whether a problem is of this kind. */
  static boolean suits(SingleLossProblem form, Centring centring) {
    double share = MultiplierSweeps.firstCurvature(form, centring) / form.commonCurvature;
    return share > 0 && share < MultiplierSweeps.LARGEST_SHARE;
  }

  /** Returns whether one row has much of the curvature, so that the rows need softening apart. */
  static boolean hasDominantRow(SingleLossProblem form, Centring centring) {
    double[] column = new double[centring.mean.length];
    double[] curvatures = new double[column.length];
    // The sample costs no more than one sweep, however sparse the columns.
    int stride = (int) (form.variables() / Math.min(SAMPLE, form.sweepCost / column.length)) | 1;
    for (int j = 0; j < form.variables(); j += stride) {
      Arrays.fill(column, 0);
      form.columns.addTo(j, 1, column);
      for (int i = 0; i < column.length; i++) {
        double entry = column[i] - form.a[j] * centring.mean[i];
        curvatures[i] += entry * entry;
      }
    }
    Arrays.sort(curvatures);
    double largest = curvatures[column.length - 1];
    return largest > OVER_MEDIAN * curvatures[(column.length - 1) / 2]
        && largest > SHARE * Vectors.sum(curvatures);
  }

  /** Returns whether it ended because exact steps would now do as well. */
  boolean wantsExactSteps() {
    return relaxation.share() >= MultiplierSweeps.LARGEST_SHARE;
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
