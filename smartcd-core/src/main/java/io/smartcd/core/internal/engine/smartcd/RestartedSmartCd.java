package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.core.internal.Settings;
import io.smartcd.core.internal.engine.secondorder.NewtonFinish;
import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Sampler;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.engine.smartcd.iteration.WeightedSampler;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.engine.smartcd.term.Terms;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.run.Monitor;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * One solve by the tuned method. Each cycle of Algorithm 2 on a working set is one inexact step of
 * the method of multipliers; between cycles it restarts, certifies, adapts and picks the next set.
 */
final class RestartedSmartCd {
  private static final Logger LOG = LoggerFactory.getLogger(RestartedSmartCd.class);
  // All the blocks are reviewed after this many full epochs' work, or this fall in the set's error.
  private static final double REVIEW_WORK = 2;
  private static final double REVIEW_FALL = 0.01;
  private static final double REVIEW_RISE = 2;
  // Residuals drift, so they are rebuilt after this many full epochs' work.
  private static final double REBUILD_WORK = 500;
  // The finish waits while the solve promises to end within this share of its work so far.
  private static final double NEARLY_DONE = 0.3;
  // After this many uncertified fixed points in a row, rounding is all that is left.
  private static final int MOST_FIXED_POINTS = 5;

  private final Monitor monitor;
  private final CompiledProblem template;
  private final Settings settings;
  private final SplittableRandom random;
  private final double[] rowWeights;
  private final @Nullable NewtonFinish finish;
  private final EfficientIteration iteration;
  private final @Nullable RowSmoothing softening;
  private final WorkingSet set;
  private final Smoothing smoothing;
  private final KktResidual optimality;
  private final RestartRule restarts;
  private final Safeguard safeguard;
  private final @Nullable DualRepair repair;
  private final CertificateTimer timer;
  // The cost in nonzeros of a check or a restart, apart from its pass over the working set.
  private final double overhead;
  private KktErrors errors = new KktErrors(0, 0, 0);
  private double work;
  private double workAtReview;
  private double workAtRebuild;
  private double workAtCertificate;
  private int fixedPoints;

  /** Scales and measures the problem, on which this many epochs' work has been done before. */
  RestartedSmartCd(Monitor monitor, Settings settings, long seed, double earlierWork) {
    this.settings = settings;
    this.monitor = monitor;
    template = monitor.template();
    random = new SplittableRandom(seed);
    rowWeights = Scaling.rowWeights(template);
    finish =
        settings.beta().isEmpty() && settings.restartPeriod().isEmpty()
            ? new NewtonFinish(monitor, rowWeights, earlierWork)
            : null;
    iteration = new EfficientIteration(template, this::terms);
    softening = settings.restarts() ? RowSmoothing.of(template, iteration.terms()) : null;
    iteration.measure();
    set = new WorkingSet(template, monitor.solveIsolatedBlocks(iteration.curvatures()));
    smoothing = Smoothing.of(template, iteration, set, settings);
    optimality = new KktResidual(template, iteration);
    restarts = new RestartRule(settings.restartPeriod(), smoothing.rule() == Schedule.Rule.SMOOTH);
    safeguard = new Safeguard(template);
    repair = DualRepair.suits(template) ? new DualRepair(template) : null;
    timer = new CertificateTimer(monitor.tolerance());
    overhead = 3.0 * (template.lossRows() + template.coupledRows()) + 500;
  }

  /** Solves. */
  Result run() {
    monitor.certify(monitor.start());
    if (set.size() == 0 || monitor.isDone()) {
      return monitor.result();
    }
    moveTo(monitor.start());
    safeguard.accept(iteration, errors.total());
    while (fixedPoints < MOST_FIXED_POINTS && !monitor.isDone()) {
      chooseWorkingSet();
      runCycle();
      restartFromAverage();
      KktErrors onSet = errors;
      boolean reviewed = isReviewDue();
      if (reviewed && !review()) {
        continue;
      }
      adapt(onSet);
      recentre(reviewed && (work - workAtRebuild >= REBUILD_WORK || fixedPoints > 0));
    }
    // A limit that fell between reviews leaves the newest point uncertified.
    if (work > workAtCertificate && !monitor.isCertified()) {
      monitor.certify(iteration.average());
    }
    return monitor.result();
  }

  private List<Term> terms(double[] u, double[] z) {
    if (Terms.canCentre(template)) {
      return List.of(Terms.centred(template));
    }
    return settings.samplingExponent().isEmpty()
            && Terms.canUsePanels(template)
            && RowSmoothing.curvature(template) == 0
        ? Terms.inPanels(template, rowWeights, u, z)
        : Terms.of(template, rowWeights, u, z);
  }

  private void chooseWorkingSet() {
    if (settings.restarts() && settings.workingSets()) {
      set.narrow(optimality.distances(errors, smoothing.beta()), safeguard.spare());
    }
    if (softening != null) {
      softening.measure(set, iteration.curvatures());
    }
    smoothing.rescale(set);
  }

  private void runCycle() {
    Sampler sampler = sampler();
    iteration.begin(smoothing.rule(), sampler.leastProbability(), smoothing.beta());
    restarts.begin(errors.total(), work * set.fullCost() / (set.cost() + overhead));
    while (true) {
      runEpochs(sampler, restarts.nextStretch(1 + overhead / set.cost()));
      if (restarts.isOverdue() || monitor.isDone()) {
        return;
      }
      measureErrors();
      if (restarts.ends(
          errors, optimality.momentumIsUphill(), timer.targetError(), safeguard.vigour())) {
        return;
      }
      if (timer.isOverdue(work) && looksDone()) {
        return;
      }
    }
  }

  /**
   * Reports progress in mid-cycle. Only a restart gives exact zeros, so the answer waits for one.
   */
  private boolean looksDone() {
    timer.postpone(work);
    Point average = iteration.average();
    if (average != null && settings.restarts()) {
      return monitor.preview(average);
    }
    monitor.certify(average);
    return false;
  }

  /** Restarts, then takes one epoch of plain steps, which puts resting blocks exactly on kinks. */
  private void restartFromAverage() {
    Schedule schedule = iteration.schedule();
    iteration.fold(schedule.lastC(), set.variables(), set.variableCount());
    iteration.begin(Schedule.Rule.STEADY, 1, 1 / schedule.lastInverseBeta());
    runEpochs(iteration.shuffled(Arrays.copyOf(set.blocks(), set.size()), random), 1);
    measureErrors();
  }

  private boolean isReviewDue() {
    double error = errors.total();
    return set.isFull()
        || monitor.isDone()
        || work - workAtReview >= REVIEW_WORK
        || error <= Math.max(REVIEW_FALL * safeguard.error(), timer.targetError())
        || !(error <= REVIEW_RISE * safeguard.error());
  }

  /** Measures and may certify the whole problem; returns false if it undid the last cycles. */
  private boolean review() {
    int size = set.size();
    boolean restricted = !set.isFull();
    if (restricted) {
      set.includeAll();
      measureErrors();
    }
    workAtReview = work;
    if (restricted && safeguard.rejects(errors.total())) {
      LOG.debug("a working set of {} raised the error to {}; going back", size, errors.total());
      safeguard.widen(size);
      moveTo(Objects.requireNonNull(safeguard.point()));
      return false;
    }
    safeguard.accept(iteration, errors.total());
    if (timer.isDue(errors.total(), work) || monitor.isDone()) {
      double certified = monitor.certify(repaired(safeguard.point()));
      LOG.debug("epoch {}: {} blocks, {}, certified {}", monitor.epochs(), size, errors, certified);
      timer.record(errors.total(), certified, work);
      safeguard.observe(certified, work);
      workAtCertificate = work;
      fixedPoints = errors.total() == 0 ? fixedPoints + 1 : 0;
    }
    Point point =
        finish != null
                && finish.isDue(work)
                && !timer.expectsToEndWithin(NEARLY_DONE * work)
                && !monitor.isDone()
            ? safeguard.point()
            : null;
    if (finish != null && point != null) {
      finish.takeTurn(work, (double) set.fullCost(), point, smoothing.beta());
    }
    return true;
  }

  private @Nullable Point repaired(@Nullable Point point) {
    return point == null || repair == null
        ? point
        : repair.repair(
            point, optimality.gradient(), (work - workAtCertificate) * (double) set.fullCost());
  }

  private void adapt(KktErrors onSet) {
    smoothing.adapt(set, onSet, safeguard.vigour());
    if (softening != null) {
      softening.adapt(onSet, safeguard.vigour());
    }
  }

  /** Moves the dual centre to the current duals, and if asked rebuilds the residuals from x. */
  private void recentre(boolean rebuild) {
    Point current = rebuild ? safeguard.point() : null;
    if (current == null) {
      iteration.terms().forEach(Term::recentre);
    } else {
      iteration.moveTo(current);
      workAtRebuild = work;
    }
  }

  /** Rebuilds everything at a point, with the set full. */
  private void moveTo(Point point) {
    iteration.moveTo(point);
    iteration.begin(Schedule.Rule.STEADY, 1, smoothing.beta());
    workAtRebuild = work;
    measureErrors();
    smoothing.startAt(errors);
    errors = optimality.errors(set, smoothing.beta());
  }

  private void runEpochs(Sampler sampler, long epochs) {
    monitor.run(iteration, sampler, epochs * set.size());
    work += (double) epochs * set.cost() / set.fullCost();
  }

  private void measureErrors() {
    optimality.evaluate(set);
    errors = optimality.errors(set, smoothing.beta());
    work += (0.5 * set.cost() + overhead) / set.fullCost();
  }

  private Sampler sampler() {
    int[] blocks = Arrays.copyOf(set.blocks(), set.size());
    if (settings.samplingExponent().isEmpty()) {
      return iteration.shuffled(blocks, random);
    }
    return new WeightedSampler(
        blocks,
        i -> iteration.curvatures().at(i, 1 / smoothing.beta()),
        settings.samplingExponent().getAsDouble(),
        random);
  }
}
