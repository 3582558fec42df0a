package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.Point;
import io.smartcd.core.internal.cd.CertificateSchedule;
import io.smartcd.core.internal.cd.DualRepair;
import io.smartcd.core.internal.cd.Sampler;
import io.smartcd.core.internal.cd.WeightedSampler;
import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.engine.smartcd.term.Terms;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The outer loop of {@link RestartedSmartCd}: run a cycle, restart, check and certify, adapt, and
 * choose the next working set.
 */
final class RestartCycles implements Engine.Run {
  private static final Logger LOG = LoggerFactory.getLogger(RestartCycles.class);
  // All the blocks are checked after this many full epochs' work, or this fall in the set's error.
  private static final double CHECK_WORK = 2;
  private static final double CHECK_FALL = 0.01;
  private static final double CHECK_RISE = 2;
  // Residuals drift, so they are rebuilt after this many full epochs' work.
  private static final double REBUILD_WORK = 500;
  // A pause waits while the solve promises to end within this share of its work so far.
  private static final double NEARLY_DONE = 0.3;
  // After this many uncertified fixed points in a row, rounding is all that is left.
  private static final int MOST_FIXED_POINTS = 5;

  private final Monitor monitor;
  private final CompiledProblem problem;
  private final Settings settings;
  private final SplittableRandom random;

  private final EfficientIteration iteration;
  private final @Nullable RowSmoothing rowSmoothing;
  private final WorkingSet set;
  private final Smoothing smoothing;
  private final KktResidual kkt;
  private final RestartRule restarts;
  private final Safeguard safeguard;
  private final @Nullable DualRepair repair;
  private final CertificateSchedule certificates;
  // The cost in nonzeros of a check or a restart, apart from its pass over the working set.
  private final double overhead;
  private KktErrors errors = new KktErrors(0, 0, 0);
  private double work;
  private double workAtFullCheck;
  private double workAtRebuild;
  private double workAtPause;
  private double workAtCertificate;
  private int fixedPoints;
  // Whether a report in mid-cycle has asked for a certificate at the next full check.
  private boolean certificateWanted;

  /** Measures the problem, and certifies the start. */
  RestartCycles(Monitor monitor, Settings settings, Point start) {
    this.settings = settings;
    this.monitor = monitor;
    problem = monitor.problem();
    random = new SplittableRandom(monitor.options().seed());
    iteration = new EfficientIteration(problem, this::terms);
    rowSmoothing = settings.restarts() ? RowSmoothing.of(problem, iteration.terms()) : null;
    iteration.measure();
    set = new WorkingSet(problem, monitor.presolved().blocks());
    smoothing = Smoothing.of(problem, iteration, set, settings);
    kkt = new KktResidual(problem, iteration);
    restarts = new RestartRule(settings.restartPeriod(), smoothing.rule() == Schedule.Rule.SMOOTH);
    safeguard = new Safeguard(problem);
    repair = DualRepair.suits(problem) ? new DualRepair(problem) : null;
    certificates = CertificateSchedule.ofResidual(monitor.tolerance());
    overhead = 3.0 * (problem.lossRows() + problem.coupledRows()) + 500;
    monitor.certify(start);
    if (set.size() == 0 || !iteration.curvatures().areFinite() || monitor.isDone()) {
      fixedPoints = MOST_FIXED_POINTS;
    } else {
      moveTo(start);
      safeguard.accept(iteration, errors.total());
    }
  }

  @Override
  public Outcome advance(Engine.Turn turn) {

    while (fixedPoints < MOST_FIXED_POINTS && !monitor.isDone()) {
      chooseWorkingSet();
      runCycle();
      restartFromAverage();
      KktErrors onSet = errors;
      boolean checked = isFullCheckDue();
      if (checked && !checkAllBlocks()) {
        continue;
      }
      Point point = checked && mayPause(turn) ? safeguard.point() : null;

      adapt(onSet);
      recentre(checked && (work - workAtRebuild >= REBUILD_WORK || fixedPoints > 0));
      if (point != null) {
        double spent = work - workAtPause;
        workAtPause = work;
        return new Outcome(
            Outcome.Stop.PAUSED,
            "its turn is over, and it is not near its end",
            new Engine.Start(point),
            spent);
      }
    }
    // A limit that fell between full checks leaves the newest point uncertified.
    if (work > workAtCertificate && !monitor.isCertified()) {
      monitor.certify(iteration.average());
    }
    return monitor.outcome(
        Outcome.Stop.STALLED,
        "no step changes the point in double precision",
        new Engine.Start(
            Objects.requireNonNullElse(safeguard.point(), monitor.presolved().start())),
        work - workAtPause);
  }

  private boolean mayPause(Engine.Turn turn) {
    return work - workAtPause >= turn.work()
        && !certificates.expectsToEndWithin(NEARLY_DONE * work)
        && !monitor.isDone();
  }

  private List<Term> terms(double[] u, double[] z) {
    if (problem.structure().isQuadraticWithOneEquality()) {
      return List.of(Terms.centred(problem));
    }
    double[] rowWeights = monitor.presolved().rowWeights();
    return settings.samplingExponent().isEmpty()
            && Terms.canUsePanels(problem)
            && RowSmoothing.curvature(problem) == 0
        ? Terms.inPanels(problem, rowWeights, u, z)
        : Terms.of(problem, rowWeights, u, z);
  }

  private void chooseWorkingSet() {
    if (settings.restarts() && settings.workingSets()) {
      set.narrow(kkt.distances(errors, smoothing.beta()), safeguard.spare());
    }
    if (rowSmoothing != null) {
      rowSmoothing.measure(set, iteration.curvatures());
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
          errors, kkt.momentumIsUphill(), certificates.target(), safeguard.strength())) {
        return;
      }
      if (certificates.isOverdue(work) && looksDone()) {
        return;
      }
    }
  }

  /**
   * Reports progress in mid-cycle. Only a restart gives exact zeros, so the answer waits for one.
   */
  private boolean looksDone() {
    certificates.reported(work);
    certificateWanted = true;
    Point average = iteration.average();
    if (average != null && settings.restarts()) {
      return monitor.preview(average);
    }
    monitor.certify(average);
    return false;
  }

  /** Restarts, then takes one epoch of plain steps, which puts blocks exactly on kinks. */
  private void restartFromAverage() {
    Schedule schedule = iteration.schedule();
    iteration.fold(schedule.lastC(), set.variables(), set.variableCount());
    iteration.begin(Schedule.Rule.STEADY, 1, 1 / schedule.lastInverseBeta());
    runEpochs(iteration.shuffled(Arrays.copyOf(set.blocks(), set.size()), random), 1);
    measureErrors();
  }

  private boolean isFullCheckDue() {
    double error = errors.total();
    return set.isFull()
        || monitor.isDone()
        || work - workAtFullCheck >= CHECK_WORK
        || error <= Math.max(CHECK_FALL * safeguard.error(), certificates.target())
        || !(error <= CHECK_RISE * safeguard.error());
  }

  /** Measures and may certify the whole problem; returns false if it undid the last cycles. */
  private boolean checkAllBlocks() {
    int size = set.size();
    boolean restricted = !set.isFull();
    if (restricted) {
      set.includeAll();
      measureErrors();
    }
    workAtFullCheck = work;
    if (restricted && safeguard.rejects(errors.total())) {
      LOG.debug("a working set of {} raised the error to {}; going back", size, errors.total());
      safeguard.widen(size);
      moveTo(Objects.requireNonNull(safeguard.point()));
      return false;
    }
    safeguard.accept(iteration, errors.total());
    if (certificateWanted
        || certificates.isPromising(errors.total())
        || certificates.isOverdue(work)
        || monitor.isDone()) {
      double certified = monitor.certify(repaired(safeguard.point()));
      LOG.debug("epoch {}: {} blocks, {}, certified {}", monitor.epochs(), size, errors, certified);
      certificates.calibrate(errors.total(), certified, work);
      certificateWanted = false;
      safeguard.observe(certified, work);
      workAtCertificate = work;
      fixedPoints = errors.total() == 0 ? fixedPoints + 1 : 0;
    }
    return true;
  }

  private @Nullable Point repaired(@Nullable Point point) {
    return point == null || repair == null
        ? point
        : repair.repair(
            point, kkt.gradient(), (work - workAtCertificate) * (double) set.fullCost());
  }

  private void adapt(KktErrors onSet) {
    smoothing.adapt(set, onSet, safeguard.strength());
    if (rowSmoothing != null) {
      rowSmoothing.adapt(onSet, safeguard.strength());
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
    errors = kkt.errors(set, smoothing.beta());
  }

  private void runEpochs(Sampler sampler, long epochs) {
    iteration.run(sampler, epochs * set.size(), monitor);
    work += (double) epochs * set.cost() / set.fullCost();
  }

  private void measureErrors() {
    kkt.evaluate(set);
    errors = kkt.errors(set, smoothing.beta());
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
