package io.smartcd.core.internal.portfolio;

import io.smartcd.api.Point;
import io.smartcd.api.internal.check.Require;
import io.smartcd.core.internal.cd.SingleLossWorkspace;
import io.smartcd.core.internal.engine.alm.AugmentedLagrangianCd;
import io.smartcd.core.internal.engine.alm.SiftingLp;
import io.smartcd.core.internal.engine.direct.ChainProgramme;
import io.smartcd.core.internal.engine.direct.LeastSquares;
import io.smartcd.core.internal.engine.newton.ProximalNewton;
import io.smartcd.core.internal.engine.primaldual.AcceleratedPrimalDual;
import io.smartcd.core.internal.engine.primaldual.DouglasRachford;
import io.smartcd.core.internal.engine.proxnewton.PathCache;
import io.smartcd.core.internal.engine.proxnewton.ProxNewtonCd;
import io.smartcd.core.internal.engine.restricted.ColumnGeneration;
import io.smartcd.core.internal.engine.secondorder.InteriorPoint;
import io.smartcd.core.internal.engine.secondorder.SemismoothNewton;
import io.smartcd.core.internal.engine.smartcd.RestartedSmartCd;
import io.smartcd.core.internal.engine.smartcd.Settings;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.presolve.IsolatedBlocks;
import io.smartcd.core.internal.presolve.NaturalScaling;
import io.smartcd.core.internal.presolve.OriginShift;
import io.smartcd.core.internal.presolve.RowEquilibration;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.FreeColumnBasis;
import io.smartcd.core.internal.problem.SingleLossProblem;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Engine.Start;
import io.smartcd.core.internal.run.Engine.Turn;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import io.smartcd.core.internal.run.Outcome.Stop;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses and interleaves the engines of one solve. A specialist goes first if the problem has its
 * form. What is left is presolved for SMART-CD, which takes turns with the {@link Refinement} by
 * the second-order engines. Those also polish an answer that rests on residuals, where they can
 * afford to.
 */
final class Dispatcher {
  private static final Logger LOG = LoggerFactory.getLogger(Dispatcher.class);

  // These were chosen on Netlib's programmes and the benchmarks' fits.
  // Many problems are solved within this many epochs' work, and never pay for an ordering.
  private static final double FIRST_TURN = 25;
  // Newton steps on groups repay only a long solve.
  private static final double FIRST_TURN_FOR_NEWTON = 100;
  private static final double FIRST_TURN_FOR_GROUPS = 2000;

  private static final double TURN_GROWTH = 1.5;
  // Second-order work may match SMART-CD's, or be this many times as much if f has no curvature or
  // the interior-point method has yet to run.
  private static final double LARGER_SHARE = 6;
  // That method goes first if it costs no more than this many epochs.
  private static final double HEAD_START = 60;
  // Or this many, if there are constraints and no l1 term keeps the working set small.
  private static final double HEAD_START_IF_CONSTRAINED = 600;
  // It may always have this many operations, and this many to turn residuals into a true gap.
  private static final double FREE_OPERATIONS = 1.5e8;
  private static final double POLISHING_OPERATIONS = 1e9;
  // Up to this many, the interior-point method goes even before a splitting method on a graph.
  private static final double FEW_OPERATIONS = 1e7;
  // Least squares goes first up to this many operations, and otherwise if coordinate descent
  // stalls.
  private static final double CHEAP_BASIS = 3e8;

  private final Monitor monitor;
  private final Settings settings;
  private final PathCache cache;
  private final Start first;
  private @Nullable SingleLossWorkspace workspace;
  private @Nullable Refinement refinement;
  private double work;
  // Whether a splitting method has the turn. Those converge far sooner than SMART-CD where they
  // apply.
  private boolean splits;

  Dispatcher(Monitor monitor, Settings settings, PathCache cache) {
    this.monitor = monitor;
    this.settings = settings;
    this.cache = cache;
    first = new Start(monitor.presolved().start());
  }

  /** Runs the engines that suit the problem, until it has a status or all have stopped. */
  void runAll(boolean polishes) {
    Structure structure = monitor.problem().structure();
    if (!settings.areDefaults()) {
      structure.requireLipschitz(RestartedSmartCd.NAME);
    }
    Outcome last = new Outcome(Stop.DECLINED, "", first, 0);
    // A solve that begins past its limit, as many do after an interrupt, owes only a certificate.
    if (settings.areDefaults() && !monitor.isDone()) {
      last = runSpecialists(last);
    }
    work = last.work();
    boolean specialised = monitor.isDone() || structure.notLipschitz().isPresent();
    if (specialised) {
      close(last.next());
    } else {
      specialised = interleave(last.next().point());
    }
    if (polishes && monitor.isCertified() && isPaired() && !(specialised && monitor.hasBound())) {
      polish();
    }
  }

  /** Runs one engine to its end, or refuses the problem with its reason. */
  void runAlone(String name) {
    if (name.equals(InteriorPoint.NAME) || name.equals(SemismoothNewton.NAME)) {
      Refinement alone = new Refinement(monitor, name);
      monitor.certify(first.point());
      requireTaken(name, alone.declines(first.point()));
      monitor.turnTo(name);
      alone.advance(first.point(), Double.POSITIVE_INFINITY);
      return;
    }
    Engine engine =
        switch (name) {
          case LeastSquares.NAME -> new LeastSquares();
          case ChainProgramme.NAME -> new ChainProgramme();
          case AcceleratedPrimalDual.NAME -> new AcceleratedPrimalDual();
          case DouglasRachford.NAME -> new DouglasRachford();
          case ColumnGeneration.NAME -> new ColumnGeneration(Portfolio.auxiliary(true));
          case SiftingLp.NAME -> new SiftingLp(this::workspace);
          case AugmentedLagrangianCd.NAME -> new AugmentedLagrangianCd(this::workspace);
          case ProxNewtonCd.NAME -> new ProxNewtonCd(this::workspace, cache);
          case ProximalNewton.NAME -> proximalNewton();
          default -> new RestartedSmartCd(settings);
        };
    requireTaken(name, engine.declines(monitor.problem().structure()));
    Monitor view = engine instanceof RestartedSmartCd ? presolve(first.point()) : monitor;
    monitor.turnTo(name);
    Start start = view.equals(monitor) ? first : new Start(view.presolved().start());
    Outcome outcome = monitor.end(engine.start(view, start).advance(Turn.ALONE));
    if (view.equals(monitor)) {
      close(outcome.next());
    }
    if (!monitor.isDone()) {
      LOG.warn("the engine {} stopped short: {}", name, outcome.reason());
    }
  }

  private static void requireTaken(String name, Optional<String> refusal) {
    Require.that(
        refusal.isEmpty(), "the engine %s cannot take this problem: %s", name, refusal.orElse(""));
  }

  private Outcome runSpecialists(Outcome none) {
    boolean cheap =
        !monitor.problem().structure().isLeastSquares()
            || FreeColumnBasis.cost(monitor.problem().structure()) <= CHEAP_BASIS;
    Outcome last = cheap ? tryEngine(new LeastSquares(), none) : none;
    last = tryEngine(new ChainProgramme(), last);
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
    last = tryEngine(new ProxNewtonCd(this::workspace, cache), last);
    last = tryEngine(proximalNewton(), last);
    last = tryEngine(new ColumnGeneration(Portfolio.auxiliary(true)), last);
    return cheap ? last : tryEngine(new LeastSquares(), last);
  }

  /**
   * Runs the general engines until the solve stalls. Returns whether a splitting method settled the
   * problem by itself.
   */
  private boolean interleave(Point start) {
    StallWatch stalls = new StallWatch(monitor);
    Engine specialist = settings.areDefaults() && !monitor.isDone() ? splitting() : null;
    if (settings.areDefaults() && monitor.options().warmStart().isEmpty()) {
      refinement().tryInteriorPoint(start, headStart(specialist != null));
    }
    if (!monitor.isDone() && specialist != null) {
      alternate(specialist, monitor.presolve(start), stalls);
      if (monitor.isDone()) {
        return !refinement().hasRun();
      }
    }
    if (!monitor.isDone() || !monitor.hasPoint()) {
      alternate(
          new RestartedSmartCd(settings),
          presolve(specialist == null ? start : monitor.best()),
          stalls);
    }
    recover(stalls);
    return false;
  }

  /**
   * After a stall, gives the second-order engines more, and starts SMART-CD again while that helps.
   */
  private void recover(StallWatch stalls) {
    while (!monitor.isDone() && isPaired()) {
      if (refinement().canGoOn()) {
        refinement()
            .advance(
                monitor.best(),
                Math.max(earned(), refinement().workOf(POLISHING_OPERATIONS)) * LARGER_SHARE);
      }
      if (!refinement().hasRun() && !monitor.isAtRounding()) {
        monitor.searchForRay();
      }
      if (monitor.isDone() || refinement().hasRun() || !stalls.allowsRestart(work)) {
        break;
      }
      LOG.debug("the solve has stalled; it starts again about its best point");
      alternate(
          new RestartedSmartCd(settings),
          monitor.presolve(
              monitor.best(), NaturalScaling::apply, OriginShift::apply, IsolatedBlocks::apply),
          stalls);
    }
  }

  /** Returns the engine on whole products that suits the problem, if one does. */
  private @Nullable Engine splitting() {
    return Stream.<Engine>of(new AcceleratedPrimalDual(), new DouglasRachford())
        .filter(this::accepts)
        .findFirst()
        .orElse(null);
  }

  /**
   * Rows of two entries, as on a grid, are far better conditioned than differences of higher order.
   */
  private boolean isOnGraph() {
    return monitor.problem().coupled().stream()
        .allMatch(term -> term.columns().entries() <= 2L * term.size());
  }

  /**
   * Alternates a first-order engine with second-order turns, which spend only in proportion to its
   * work.
   */
  private void alternate(Engine engine, Monitor view, StallWatch stalls) {
    splits = !(engine instanceof RestartedSmartCd);
    double epoch = splits ? refinement().shareOutsideGroups() : 1;
    double due = Math.max(TURN_GROWTH * work, firstTurn());
    monitor.turnTo(engine.name());
    Engine.Run cycles = engine.start(view, new Start(view.presolved().start()));
    while (true) {
      Outcome outcome =
          monitor.end(
              cycles.advance(isPaired() ? new Turn((due - work) / epoch, false) : Turn.ALONE));
      work += epoch * outcome.work();
      if (outcome.stop() != Stop.PAUSED) {
        return;
      }
      due = TURN_GROWTH * work;
      if (refinement().canGoOn()
          && !refinement()
              .advance(view.presolved().postsolve().apply(outcome.next().point()), earned())) {
        // Each attempt to order the matrix may cost half the allowance, so they thin out.
        due *= TURN_GROWTH * TURN_GROWTH;
      }
      boolean refined = refinement().hasRun();
      if (monitor.isDone() || stalls.isStalled(work, refined && !refinement().canGoOn())) {
        return;
      }
      if (!refined && !splits && stalls.wantsNewOrigin(work)) {
        return;
      }
      if (!refined && stalls.wantsSearch(work)) {
        monitor.searchForRay();
      }
      monitor.turnTo(engine.name());
    }
  }

  private double firstTurn() {
    if (refinement().hasInteriorPoint()) {
      return FIRST_TURN;
    }
    return monitor.problem().structure().isEntrywise()
        ? FIRST_TURN_FOR_NEWTON
        : FIRST_TURN_FOR_GROUPS;
  }

  /** Returns the most work for which the interior-point method goes first. */
  private double headStart(boolean splittable) {
    if (splittable && isOnGraph()) {
      return refinement().workOf(FEW_OPERATIONS);
    }
    CompiledProblem problem = monitor.problem();
    boolean constrained = !problem.coupled().stream().allMatch(term -> term.h().isLipschitz());
    boolean screened = problem.g().isLipschitz() && !problem.g().isZero();
    return (constrained && !screened ? HEAD_START_IF_CONSTRAINED : HEAD_START)
        + refinement().workOf(FREE_OPERATIONS);
  }

  /** Goes on from an answer, to make its residuals rounding and to put its zeros at 0. */
  private void polish() {
    if (monitor.problem().structure().needsHessian()) {
      Monitor view = monitor.polishing();
      if (!view.isDone() && !view.isExact()) {
        view.turnTo(ProximalNewton.NAME);
        view.end(proximalNewton().start(view, new Start(view.best())).advance(Turn.UNTIL_STALLED));
      }
      return;
    }
    // An engine that is under way has yet to put its zeros in place.
    boolean exact = monitor.isExact() && !refinement().isUnderWay();
    if (!monitor.polishing().isDone() && refinement().canGoOn()) {
      LOG.debug(
          "polishing an answer that {}",
          monitor.isExact() ? "may have small entries for zeros" : "rests on residuals");
      refinement()
          .advance(
              monitor.best(),
              Math.max(earned(), exact ? 0 : refinement().workOf(POLISHING_OPERATIONS)));
    }
  }

  /** Returns the work that the second-order engines may have done by now. */
  private double earned() {
    boolean linear =
        monitor.problem().losses().isEmpty() && monitor.problem().quadratics().isEmpty();
    return (!monitor.isCertified() && (linear || (!splits && refinement().hasInteriorPoint()))
                ? LARGER_SHARE
                : 1)
            * work
        + refinement().workOf(FREE_OPERATIONS);
  }

  /** A user who fixes the smoothing or the restarts wants SMART-CD as they have set it. */
  private boolean isPaired() {
    return settings.beta().isEmpty() && settings.restartPeriod().isEmpty();
  }

  private static Engine proximalNewton() {
    return new ProximalNewton(Portfolio.auxiliary(false), Portfolio.auxiliary(true));
  }

  private Refinement refinement() {
    if (refinement == null) {
      refinement = new Refinement(monitor, null);
    }
    return refinement;
  }

  /** The specialists scale and centre for themselves, so only the other engines pay for this. */
  private Monitor presolve(Point start) {
    return monitor.presolve(start, RowEquilibration::apply, IsolatedBlocks::apply);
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
