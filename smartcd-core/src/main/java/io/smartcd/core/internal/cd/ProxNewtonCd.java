package io.smartcd.core.internal.cd;

import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.run.Monitor;
import java.util.SplittableRandom;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The quick attempt at a problem with a loss, such as a lasso, a logistic regression or an SVM on
 * text. Each round reviews every variable, then sweeps a second-order model of a working set.
 */
final class ProxNewtonCd {
  private static final Logger LOG = LoggerFactory.getLogger(ProxNewtonCd.class);
  // A round cuts the squared error to this share, and further while it has cost less than a review.
  private static final double ROUND_FALL = 0.01;
  private static final double LEAST_ROUND = 1;
  // A round that has cost this many full sweeps ends, in case its set is wrong.
  private static final double LONGEST_ROUND = 6;
  // So does one that is this share of all the work, if that is more.
  private static final double LONGEST_SHARE = 0.3;
  // A round at least halves the root of the error. A set that grew by under this factor is stable.
  private static final double LEAST_FALL = 0.5;
  private static final double STABLE = 1.02;
  // Leaving a model of a curved loss costs a line search, so it first gets this many sweeps.
  private static final int LEAST_NEWTON_SWEEPS = 8;
  // The general method is far slower on a loss that is not quadratic, and so is put off for longer.
  private static final double PATIENCE = 60;
  private static final double PATIENCE_IF_CURVED = 400;

  private final SingleLossProblem form;
  private final Monitor monitor;
  private final Passes passes;
  private final SplittableRandom random;
  private final Iterate at;
  private final KktCheck review;
  private final ColumnPacker packer;
  private final GramCache gram;
  private double work;
  private int survivors;
  private boolean stuck;

  /** Takes the squared norm of each column. */
  ProxNewtonCd(
      SingleLossProblem form,
      Iterate start,
      Monitor monitor,
      double[] norms,
      GramCache gram,
      SplittableRandom random) {
    this.form = form;
    this.monitor = monitor;
    this.gram = gram;
    this.random = random;
    passes = monitor.template().passes();
    at = start;
    review = new KktCheck(form, at, passes);
    packer = new ColumnPacker(form, at, norms);
  }

  /** Returns the work done, in full sweeps. */
  double run() {
    Outlook outlook = new Outlook(monitor, form.quadratic ? PATIENCE : PATIENCE_IF_CURVED);
    while (!monitor.isDone()) {
      review.measure();
      if (stuck || review.isLagging()) {
        review.balance();
        review.measure();
        work += 1;
      }
      work += (double) review.cost() / form.sweepCost;
      double estimate = review.gap() / (Math.abs(at.objective()) + Double.MIN_NORMAL);
      LOG.debug("work {}: gap about {}", work, estimate);
      if (!outlook.goesOn(estimate, work, at::toPoint)) {
        break;
      }
      // The gap falls as the root of the error.
      double fall = Math.min(LEAST_FALL, outlook.aim() / estimate);
      runRound(review.workingSet(), fall * fall * review.error());
    }
    outlook.handOver(at::toPoint);
    return work;
  }

  /** Sweeps a working set, packing it again as it shrinks, until its error is low enough. */
  private void runRound(int[] firstSet, double target) {
    double begun = work;
    // A review that added almost nothing makes the next one less urgent.
    boolean stable = form.quadratic && firstSet.length <= STABLE * survivors;
    int[] set = firstSet;
    while (set.length > 0) {
      double unpaid = gram.sweepsToPay(set);
      unpaid = form.quadratic || unpaid == 0 ? unpaid : Math.max(unpaid, LEAST_NEWTON_SWEEPS);
      Hessian hessian = unpaid == 0 ? gram.hessian(set, at.curvatures, passes) : packer.pack(set);
      QuadraticSubproblem model = new QuadraticSubproblem(form, at, review.gradient, set, hessian);
      SubproblemSolver sweeper = new SubproblemSolver(model, form.constrained, monitor, random);
      double packed = work;
      boolean ended;
      double error;
      do {
        error = sweeper.sweep();
        work = packed + (double) (sweeper.cost() + form.columns.length()) / form.sweepCost;
        ended = roundEnds(error, target, work - begun, stable) || sweeper.isStuck();
      } while (!ended
          && (unpaid == 0
              || !(sweeper.sweeps() >= unpaid || (form.quadratic && sweeper.hasShrunk()))));
      survivors = sweeper.size();
      stuck = form.constrained && sweeper.isStuck();
      gram.earn(set, sweeper.sweeps());
      at.moveTo(model);
      if (!form.quadratic) {
        work += 1;
        gram.clear();
      }
      set = ended ? new int[0] : sweeper.variables();
      review.refresh(set, set.length);
    }
  }

  private boolean roundEnds(double error, double target, double spent, boolean stable) {
    return !(error > target)
        || monitor.isDone()
        || spent >= Math.max(LONGEST_ROUND, LONGEST_SHARE * work)
        || (!stable && error <= ROUND_FALL * review.error() && spent >= LEAST_ROUND);
  }
}
