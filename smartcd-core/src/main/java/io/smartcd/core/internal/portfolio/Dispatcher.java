package io.smartcd.core.internal.portfolio;

import io.smartcd.api.internal.check.Require;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.engine.alm.AugmentedLagrangianCd;
import io.smartcd.core.internal.engine.alm.SiftingLp;
import io.smartcd.core.internal.engine.direct.LeastSquares;
import io.smartcd.core.internal.engine.proxnewton.PathCache;
import io.smartcd.core.internal.engine.proxnewton.ProxNewtonCd;
import io.smartcd.core.internal.engine.secondorder.InteriorPoint;
import io.smartcd.core.internal.engine.secondorder.KktFactor;
import io.smartcd.core.internal.engine.secondorder.SemismoothNewton;
import io.smartcd.core.internal.engine.smartcd.RestartedSmartCd;
import io.smartcd.core.internal.engine.smartcd.Settings;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.presolve.IsolatedBlocks;
import io.smartcd.core.internal.presolve.RowEquilibration;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Engine.Start;
import io.smartcd.core.internal.run.Engine.Turn;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import io.smartcd.core.internal.run.Outcome.Stop;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses and interleaves the engines of one solve. A specialist goes first if the problem has its
 * form. What is left is presolved for SMART-CD, which takes turns with the second-order engines.
 */
final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  // These were chosen on Netlib's programmes and the benchmarks' fits.
  // Many problems are solved within this many epochs' work, and never pay for an ordering.
  private static final double FIRST_TURN = 100;
  // Groups rule out the interior-point method, and Newton steps repay only a long solve.
  private static final double FIRST_TURN_WITH_GROUPS = 2000;
  private static final double TURN_GROWTH = 1.5;
  // Second-order work may match SMART-CD's, or be this many times as much if f has no curvature.
  private static final double LINEAR_SHARE = 4;
  // It waits until it can afford this many steps.
  private static final double LEAST_STEPS = 20;
  // A later run takes its units from a later beta, and so meets other rounding.
  private static final int MOST_INTERIOR_RUNS = 3;

  private final Monitor monitor;
  private final Settings settings;
  private final PathCache cache;
  private final Start first;
  private @Nullable SingleLossWorkspace workspace;
  private Engine.@Nullable Run interior;
  private Engine.@Nullable Run newton;
  private int interiorRuns;
  private double secondOrderWork;

  Dispatcher(Monitor monitor, Settings settings, PathCache cache) {
    this.monitor = monitor;
    this.settings = settings;
    this.cache = cache;
    first = new Start(monitor.problem().start(monitor.options()));
  }

  /** Runs the engines that suit the problem, until it has a status or all have stopped. */
  void runAll() {
    Outcome last = new Outcome(Stop.DECLINED, "", first, 0);
    // A solve that begins past its limit, as many do after an interrupt, owes only a certificate.
    if (settings.areDefaults() && !monitor.isDone()) {
      last = runSpecialists(last);
    }
    if (monitor.isDone()) {
      close(last.next());
    } else {
      interleave(presolve(last.next()), last.work());
    }
  }

  /** Runs one engine to its end, or refuses the problem with its reason. */
  void runAlone(String name) {
    boolean general =
        Portfolio.ENGINES.indexOf(name) >= Portfolio.ENGINES.indexOf(RestartedSmartCd.NAME);
    Start start = general ? presolve(first) : first;
    KktFactor kkt = new KktFactor(monitor.problem());
    Engine engine =
        switch (name) {
          case LeastSquares.NAME -> new LeastSquares();
          case SiftingLp.NAME -> new SiftingLp(this::workspace);
          case AugmentedLagrangianCd.NAME -> new AugmentedLagrangianCd(this::workspace);
          case ProxNewtonCd.NAME -> new ProxNewtonCd(this::workspace, cache);
          case InteriorPoint.NAME -> new InteriorPoint(kkt, true);
          case SemismoothNewton.NAME -> new SemismoothNewton(kkt);
          default -> new RestartedSmartCd(settings);
        };
    Optional<String> refusal = engine.declines(monitor.problem().structure());
    if (refusal.isEmpty()
        && general
        && !(engine instanceof RestartedSmartCd)
        && !kkt.order(KktFactor.MOST_OPERATIONS)) {
      refusal = kkt.declines();
    }
    Require.that(
        refusal.isEmpty(), "the engine %s cannot take this problem: %s", name, refusal.orElse(""));
    monitor.turnTo(name);
    Outcome outcome = monitor.end(engine.start(monitor, start).advance(Turn.ALONE));
    close(outcome.next());
    if (!monitor.isDone()) {
      LOG.warn("the engine {} stopped short: {}", name, outcome.reason());
    }
  }

  private Outcome runSpecialists(Outcome none) {
    Outcome last = tryEngine(new LeastSquares(), none);
    last = tryEngine(new SiftingLp(this::workspace), last);
    AugmentedLagrangianCd lagrangian = new AugmentedLagrangianCd(this::workspace);
    if (!monitor.isDone() && accepts(lagrangian)) {
      if (!lagrangian.lengthensSteps()) {
        LOG.debug("{} is passed over: exact steps do as well", lagrangian.name());
      } else if (lagrangian.meetsDominantRow()) {
        LOG.debug(
            "{} and {} are passed over: one row has much of the curvature",
            lagrangian.name(),
            ProxNewtonCd.NAME);
        return last;
      } else {
        last = run(lagrangian, last);
        if (last.stop() != Stop.DECLINED) {
          return last;
        }
      }
    }
    return tryEngine(new ProxNewtonCd(this::workspace, cache), last);
  }

  /** Alternates SMART-CD with second-order turns, which spend only in proportion to its work. */
  private void interleave(Start start, double earlierWork) {
    KktFactor kkt = new KktFactor(monitor.problem());
    Engine smartCd = new RestartedSmartCd(settings);
    double work = earlierWork;
    double due = monitor.problem().structure().isEntrywise() ? FIRST_TURN : FIRST_TURN_WITH_GROUPS;
    Engine.Run cycles = null;
    while (true) {
      boolean paired =
          settings.beta().isEmpty()
              && settings.restartPeriod().isEmpty()
              && accepts(new SemismoothNewton(kkt));
      monitor.turnTo(smartCd.name());
      cycles = cycles == null ? smartCd.start(monitor, start) : cycles;
      Outcome outcome =
          monitor.end(cycles.advance(paired ? new Turn(due - work, false) : Turn.ALONE));
      if (outcome.stop() != Stop.PAUSED) {
        return;
      }
      work += outcome.work();
      due = TURN_GROWTH * work;
      boolean linear =
          monitor.problem().losses().isEmpty() && monitor.problem().quadratics().isEmpty();
      double earned = (linear ? LINEAR_SHARE : 1) * work;
      double epochCost = KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost();
      if (!kkt.order((earned - secondOrderWork) * epochCost / 2)) {
        LOG.debug("the second-order engines wait: the KKT matrix is too costly to order");
        // Each attempt may cost half the allowance, so they thin out.
        due *= TURN_GROWTH * TURN_GROWTH;
      } else if (earned * epochCost < LEAST_STEPS * kkt.stepCost()) {
        LOG.debug("the second-order engines wait: their steps cost more than the work so far");
      } else {
        runSecondOrder(kkt, outcome.next(), new Turn(earned - secondOrderWork, false));
      }
      if (monitor.isCertified()) {
        return;
      }
    }
  }

  /** Gives a turn to the interior-point method, and to Newton's if that cannot go on. */
  private void runSecondOrder(KktFactor kkt, Start given, Turn turn) {
    Start start = given;
    Engine interiorPoint = new InteriorPoint(kkt, interiorRuns == 0);
    if (interior == null && interiorRuns < MOST_INTERIOR_RUNS) {
      interiorRuns = accepts(interiorPoint) ? interiorRuns : MOST_INTERIOR_RUNS;
    }
    if (interiorRuns < MOST_INTERIOR_RUNS) {
      interior = resume(interiorPoint, interior, start, turn);
      if (interior != null || monitor.isDone()) {
        return;
      }
      interiorRuns++;
      newton = null;
      start = new Start(monitor.best(), given.beta());
    }
    newton = resume(new SemismoothNewton(kkt), newton, start, turn);
  }

  /** Goes on with a run or starts one, and returns it if it can go on again. */
  private Engine.@Nullable Run resume(
      Engine engine, Engine.@Nullable Run paused, Start start, Turn turn) {
    monitor.turnTo(engine.name());
    Engine.Run run = paused == null ? engine.start(monitor, start) : paused;
    Outcome outcome = monitor.end(run.advance(turn));
    secondOrderWork += outcome.work();
    return outcome.stop() == Stop.PAUSED ? run : null;
  }

  private Outcome tryEngine(Engine engine, Outcome last) {
    return monitor.isDone() || !accepts(engine) ? last : run(engine, last);
  }

  /** Runs a specialist from where the last stopped, and returns its outcome with all their work. */
  private Outcome run(Engine engine, Outcome last) {
    monitor.turnTo(engine.name());
    Outcome own = monitor.end(engine.start(monitor, last.next()).advance(Turn.UNTIL_STALLED));
    return new Outcome(own.stop(), own.reason(), own.next(), last.work() + own.work());
  }

  private boolean accepts(Engine engine) {
    Optional<String> refusal = engine.declines(monitor.problem().structure());
    refusal.ifPresent(reason -> LOG.debug("{} declines: {}", engine.name(), reason));
    return refusal.isEmpty();
  }

  /** The specialists scale and centre for themselves, so only the other engines pay for this. */
  private Start presolve(Start start) {
    return new Start(
        monitor.presolve(start.point(), RowEquilibration::apply, IsolatedBlocks::apply));
  }

  /** Certifies where an engine was cut short, which can be worse than a good start. */
  private void close(Start last) {
    if (!monitor.isCertified()) {
      if (monitor.options().warmStart().isPresent() && !last.equals(first)) {
        monitor.certify(first.point());
      }
      monitor.certify(last.point());
    }
  }

  private SingleLossWorkspace workspace() {
    if (workspace == null) {
      SingleLossProblem problem = monitor.problem().structure().singleLoss();
      Passes passes = monitor.problem().passes();
      workspace =
          new SingleLossWorkspace(
              problem, cache.norms(problem.columns, passes), passes, monitor.options().seed());
    }
    return workspace;
  }
}
