package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.PiecewiseQuadratic;
import io.smartcd.core.internal.run.Monitor;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Sweeps in which a move changes the dual vector v of the rows by κ times its column, and after
 * each of which v makes up part of what it then lacks. This is the method of multipliers on v, with
 * one sweep a subproblem. κ follows the balance of the two kinds of error.
 *
 * <p>For rows of curvature w, v is the loss's slopes and θ = κ / w is below 1. For equalities, w is
 * infinite and v is their multipliers.
 */
final class MultiplierSweeps {
  // The first κ lets a step from the linear term alone cross this many boxes. κ then moves by a
  // power of the lag's error over a share of the steps' error. A loss's best κ is near its first,
  // so that power is small, and fades over the sweeps; that of equalities falls with the margins.
  private static final double BOXES = 1;
  private static final double BOXES_FOR_EQUALITIES = 8;
  private static final double BALANCE = 0.4;
  private static final double PULL = 0.05;
  private static final double PULL_FOR_EQUALITIES = 0.12;
  private static final double FADING_SWEEPS = 200;
  private static final double FASTEST = 2.5;
  // The duals drift further than exact steps would take them, so more variables are kept.
  private static final double CAUTION = 2.5;
  // Every variable is visited again after this many full sweeps' work on fewer.
  private static final double REVISIT = 1.5;

  // It has settled when this many sweeps have not cut the variables off their corners to this
  // share.
  private static final int PATIENCE = 6;
  private static final double PROGRESS = 0.9;
  private static final double MOST_WORK = 30;
  // With fewer variables than this for each row, most of them end off their corners.
  private static final double TALL = 1.5;
  // A larger θ gains too little.
  static final double LARGEST_SHARE = 0.6;

  final ActiveSet members;
  final double[] x;
  final double[] duals;
  // By how much Mx is ahead of the Mx that v stands for.
  final double[] lag;
  // The multiplier and a·x − b of the form's single equality.
  double multiplier;
  double excess;

  private final SingleLossProblem form;
  private final Centring centring;
  private final Monitor monitor;
  private final double[] before;
  private final double largestKappa;
  private double kappa;
  private double rho;
  // Within a sweep: a·d for its move d, μ·v, and the squared length of its steps.
  private double sum;
  private double common;
  private double error;
  private double gap;
  private int sweeps;
  private double work;
  private double sinceFull;

  /** Takes ownership of x and v. */
  MultiplierSweeps(
      SingleLossProblem form,
      Centring centring,
      Monitor monitor,
      SplittableRandom random,
      double[] x,
      double[] duals) {
    this.form = form;
    this.centring = centring;
    this.monitor = monitor;
    this.x = x;
    this.duals = duals;
    kappa = firstCurvature(form, centring);
    largestKappa = form.loss == null ? kappa : form.commonCurvature;
    members = new ActiveSet(form.a, centring.squaredNorms, random);
    before = new double[duals.length];
    lag = new double[duals.length];
  }

  /** Returns the first κ, or 0 unless most variables are in boxes and well outnumber the rows. */
  static double firstCurvature(SingleLossProblem form, Centring centring) {
    double pulls = 0;
    double widths = 0;
    int bounded = 0;
    for (int j = 0; j < form.variables() && form.variables() > TALL * form.columns.length(); j++) {
      PiecewiseQuadratic shape = form.shapes[j];
      if (Double.isFinite(shape.upper() - shape.lower())) {
        pulls += Math.abs(form.linear[j]);
        widths += shape.upper() - shape.lower();
        bounded++;
      }
    }
    double kappa =
        pulls
            * form.variables()
            / ((form.loss == null ? BOXES_FOR_EQUALITIES : BOXES)
                * widths
                * Vectors.sum(centring.squaredNorms));
    return 2 * bounded > form.variables() && Double.isFinite(kappa) ? kappa : 0;
  }

  /** Returns κ. */
  double curvature() {
    return kappa;
  }

  /** Returns the work done, in full sweeps. */
  double work() {
    return work;
  }

  /** Sweeps until few more variables reach their corners, or only this many members are left. */
  void settle(int fewest) {
    int best = Integer.MAX_VALUE;
    int idle = 0;
    do {
      sweep(fewest);
      idle++;
      if (members.unsettled() < PROGRESS * best) {
        best = members.unsettled();
        idle = 0;
      }
    } while (idle < PATIENCE
        && members.size > 2 * fewest
        && work < MOST_WORK
        && share() < LARGEST_SHARE
        && !monitor.isDone());
  }

  /**
   * Keeps the members, the others that do not rest, and the nearest others up to this many in all.
   * Returns how many of the others did not rest.
   */
  int review(int size) {
    double[] margins = members.margins;
    Arrays.fill(margins, 1);
    for (int next = 0; next < members.size; next++) {
      margins[members.listed[next]] = 0;
    }
    int before = members.size;
    members.includeAll();
    screen();
    members.shrink(Double.MIN_NORMAL, 1, 0, size);
    work += 0.5;
    return members.unsettled() - before;
  }

  /** Makes the next sweep visit every variable. */
  void revisit() {
    sinceFull = REVISIT;
  }

  /** Returns about what the duality gap on the members was during the last sweep. */
  double gap() {
    return gap;
  }

  /** Returns θ. */
  double share() {
    return kappa / form.commonCurvature;
  }

  /** Sweeps once, keeping about this many members at least, and returns whether it visited all. */
  boolean sweep(int fewest) {
    boolean full = sinceFull >= REVISIT || members.size == 0;
    if (full) {
      members.includeAll();
    }
    double cost = (double) members.size / x.length + 4 * duals.length / form.sweepCost;
    work += cost;
    sinceFull = full ? 0 : sinceFull + cost;
    boolean due = sweeps++ % ActiveSet.PENALTY_PERIOD == 0 || full;
    double penalty = form.constrained && due ? kappa * members.penalty(rho * excess) : 0;
    rho = penalty > 0 ? penalty : rho;
    System.arraycopy(duals, 0, before, 0, duals.length);
    sum = 0;
    common = Vectors.dot(centring.mean, duals);
    error = 0;
    gap = 0;
    screen();
    int count = members.shuffleRestless();
    for (int done = 0, batch = 1; done < count && batch > 0; done += batch) {
      batch = monitor.spend(count - done);
      steps(done, done + batch);
    }
    excess += sum;
    multiplier += rho * excess;
    error += rho * excess * excess;
    double total = error + catchUp();
    members.shrink(CAUTION * kappa * total, duals.length, rho * excess, fewest);
    return full;
  }

  private void screen() {
    int count = members.listResting();
    monitor.count(count);
    monitor.template().passes().dots(form.columns, members.order, count, duals, members.margins);
    double pull = multiplier + rho * excess - common;
    for (int next = 0; next < count; next++) {
      int j = members.order[next];
      double margin =
          form.shapes[j].margin(x[j], members.margins[j] + form.slopeWithoutRows(j, x[j], pull));
      members.margins[j] = margin > 0 ? margin : 0;
    }
  }

  private void steps(int from, int to) {
    double pull = multiplier + rho * excess;
    double sumCurvature = rho + kappa * centring.squaredMean;
    for (int next = from; next < to; next++) {
      int j = members.order[next];
      PiecewiseQuadratic shape = form.shapes[j];
      double old = x[j];
      double a = form.a[j];
      double p = kappa * centring.p[j];
      double slope =
          Passes.dot(form.columns, j, duals)
              - p * sum
              + form.slopeWithoutRows(j, old, pull + sumCurvature * sum - common);
      double margin = shape.margin(old, slope);
      members.margins[j] = margin > 0 ? margin : 0;
      if (margin < 0) {
        double step =
            1
                / (kappa * centring.squaredNorms[j]
                    + rho * a * a
                    + shape.curvature()
                    + SingleLossProblem.LEAST_STIFFNESS);
        x[j] = shape.prox(old - step * slope, step);
        double change = x[j] - old;
        form.columns.addTo(j, kappa * change, duals);
        sum += a * change;
        common += p * change;
        error -= margin * Math.abs(change);
        double room = change > 0 ? shape.upper() - old : old - shape.lower();
        gap -= margin * (room < Double.MAX_VALUE ? room : Math.abs(change));
      }
    }
  }

  /** Adapts κ, and moves v by κ times the lag. Returns the lag's error. */
  private double catchUp() {
    double squares = 0;
    double kept = (1 - share()) / kappa;
    for (int i = 0; i < duals.length; i++) {
      duals[i] -= kappa * sum * centring.mean[i];
      lag[i] += kept * (duals[i] - before[i]);
      squares += lag[i] * lag[i];
    }
    double lagError = kappa * squares;
    gap += form.loss == null ? 0 : form.commonCurvature * squares / 2;
    double change =
        lagError == 0
            ? 1
            : Math.pow(
                lagError / (BALANCE * error),
                form.loss == null ? PULL_FOR_EQUALITIES : PULL / (1 + sweeps / FADING_SWEEPS));
    kappa =
        Math.min(
            largestKappa, kappa * (change < FASTEST ? Math.max(change, 1 / FASTEST) : FASTEST));
    double left = 1 - share();
    for (int i = 0; i < duals.length; i++) {
      duals[i] += kappa * lag[i];
      lag[i] *= left;
    }
    return lagError;
  }
}
