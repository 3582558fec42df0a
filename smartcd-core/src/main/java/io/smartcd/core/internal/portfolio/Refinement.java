package io.smartcd.core.internal.portfolio;

import io.smartcd.api.Point;
import io.smartcd.api.internal.concurrent.Lazy;
import io.smartcd.core.internal.engine.secondorder.InteriorPoint;
import io.smartcd.core.internal.engine.secondorder.KktFactor;
import io.smartcd.core.internal.engine.secondorder.SemismoothNewton;
import io.smartcd.core.internal.presolve.BasisChange;
import io.smartcd.core.internal.presolve.ConicLifting;
import io.smartcd.core.internal.presolve.DiagonalLosses;
import io.smartcd.core.internal.presolve.IsolatedBlocks;
import io.smartcd.core.internal.presolve.LinearReductions;
import io.smartcd.core.internal.presolve.NaturalScaling;
import io.smartcd.core.internal.presolve.OriginShift;
import io.smartcd.core.internal.presolve.PresolveStep;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The second-order engines, as attempts of iterative refinement. Each attempt presolves the problem
 * afresh about the last point, and runs an engine until it stalls. Later ones use twice the
 * precision.
 */
final class Refinement {
  private static final Logger LOG = LoggerFactory.getLogger(Refinement.class);

  // These were chosen on random problems and Netlib's programmes.
  // It waits until it can afford this many steps.
  private static final double LEAST_STEPS = 20;
  // The first attempt has this many steps without a pause, which are usually enough.
  private static final double FIRST_STEPS = 60;
  // The share of the usual regularisation in each attempt, in turn.
  private static final double[] REGULARISATION = {1, 1e-8, 1e-12, 1e-8, 1e-16};
  // It ends after this many attempts in a row without progress, or fewer if the tolerance is met.
  private static final int PATIENCE = 4;
  private static final int PATIENCE_IF_MET = 1;
  private static final int MOST_ATTEMPTS = 12;
  // With this error the best point is a better centre than the last.
  private static final double NEAR = 1e-2;

  private final Monitor monitor;
  private final Supplier<PresolveStep> lifting;
  // The factor of the latest form, whose order the next may keep.
  private KktFactor kkt;
  // Whether each engine may still take the problem.
  private boolean interiorMay;
  private boolean newtonMay;
  private String refusal = "";
  private final @Nullable String forced;
  private final double epochCost;
  private final double shareOutsideGroups;
  private @Nullable Attempt attempt;
  private @Nullable Point last;
  private int attempts;
  private int idle;
  private double work;
  private double unpaused;

  /**
   * An engine counts its work in epochs of its own form, each of which is {@code epoch} of these.
   */
  private record Attempt(
      String engine, Monitor view, Engine.Run run, double epoch, int advancesBefore) {}

  /** Takes the only engine to use, or null for both. */
  Refinement(Monitor monitor, @Nullable String forced) {
    this.monitor = monitor.polishing();
    this.forced = forced;
    lifting = new Lazy<>(() -> ConicLifting.of(monitor.problem()));
    interiorMay = !SemismoothNewton.NAME.equals(forced);
    newtonMay = !InteriorPoint.NAME.equals(forced);
    kkt = new KktFactor(monitor.problem(), true, monitor::isOutOfTime);
    double plain = (double) monitor.presolved().epochCost();
    double whole = plain + (double) monitor.problem().structure().groupCosts();
    epochCost = KktFactor.OPERATIONS_A_NONZERO * whole;
    shareOutsideGroups = plain / whole;
  }

  /** Returns why the engine that it is held to cannot take the problem, unless it can. */
  Optional<String> declines(Point start) {
    while (attempt == null && canGoOn()) {
      begin(start, Double.POSITIVE_INFINITY);
    }
    return attempt == null ? Optional.of(refusal) : Optional.empty();
  }

  /**
   * Runs the interior-point method, which needs no start, if about this much work is enough for it.
   */
  void tryInteriorPoint(Point start, double allowance) {
    if (hasInteriorPoint() && begin(start, allowance) && attempt != null) {
      advance(start, allowance);
    }
  }

  /** Returns whether more attempts could help. */
  boolean canGoOn() {

    return (attempt != null
            || (idle < (isMet() ? PATIENCE_IF_MET : PATIENCE)
                && attempts < MOST_ATTEMPTS
                && !(attempts > 0 && monitor.isExact())))
        && (interiorMay || newtonMay);
  }

  boolean hasRun() {
    return attempts > 0;
  }

  /** Returns whether its next attempt would be the interior-point method's first. */
  boolean hasInteriorPoint() {
    return interiorMay && attempts == 0 && InteriorPoint.mayTake(monitor.problem());
  }

  boolean isUnderWay() {
    return attempt != null;
  }

  /** Returns the work, in epochs of coordinate descent, of so many operations. */
  double workOf(double operations) {
    return operations / epochCost;
  }

  /**
   * Returns the share of an epoch that is not the proxes of groups, which whole products do not
   * repeat.
   */
  double shareOutsideGroups() {
    return shareOutsideGroups;
  }

  /**
   * Works until its work in all is this much. Returns false if it could not afford to order the
   * matrix.
   */
  boolean advance(Point latest, double allowance) {
    while (work < Math.max(allowance, unpaused) && canGoOn() && !monitor.isDone()) {
      if (attempt == null && !begin(latest, allowance)) {
        return !isAffordable(allowance);
      }
      Attempt current = attempt;
      if (current != null) {
        monitor.turnTo(current.engine());
        Outcome outcome =
            current
                .run()
                .advance(
                    new Engine.Turn(
                        (Math.max(allowance, unpaused) - work) / current.epoch(), forced != null));
        if (!monitor.hasPoint()) {
          monitor.certify(latest);
        }
        monitor.end(outcome);
        work += outcome.work() * current.epoch();
        if (outcome.stop() != Outcome.Stop.PAUSED) {
          end(current, outcome);
        }
      }
    }
    return true;
  }

  /**
   * Starts an attempt, or rules out an engine. Returns false if it must wait for a larger
   * allowance.
   */
  private boolean begin(Point latest, double allowance) {
    if (attempts == 0 && !isAffordable(allowance)) {
      LOG.debug("the second-order engines wait: their steps cost more than the work so far");
      return false;
    }
    boolean interior = interiorMay && (!newtonMay || prefersInteriorPoint());
    Optional<String> unfit =
        interior && !InteriorPoint.mayTake(monitor.problem())
            ? Optional.of("a term of f is not quadratic")
            : new KktFactor(monitor.problem(), interior, () -> false).declines();
    return unfit.isPresent() ? refuse(interior, unfit.get()) : begin(interior, latest, allowance);
  }

  private boolean begin(boolean interior, Point latest, double allowance) {
    Monitor view =
        monitor.presolve(
            centre(latest),
            interior ? lifting.get() : current -> current,
            IsolatedBlocks::apply,
            NaturalScaling::apply,
            OriginShift::apply,
            LinearReductions::apply,
            DiagonalLosses::apply,
            BasisChange::apply);
    // Differences of a high order need the precision, and f's own curvature keeps the factor
    // stable.
    int turn =
        attempts + (monitor.problem().structure().isStronglyConvexDiagonal() && interior ? 1 : 0);
    KktFactor own =
        kkt.forForm(view.problem(), interior, REGULARISATION[turn % REGULARISATION.length]);
    Engine engine = interior ? new InteriorPoint(own, true) : new SemismoothNewton(own);
    Optional<String> reason = engine.declines(view.problem().structure());
    if (reason.isPresent()) {
      return refuse(interior, reason.get());
    }
    if (!own.order(
        attempts == 0 ? (allowance - work) * epochCost / 2 : KktFactor.MOST_OPERATIONS)) {
      LOG.debug("the KKT matrix is too costly to order");
      return own.declines().isPresent() && refuse(interior, own.declines().get());
    }
    kkt = own;
    // Groups can make the Newton steps far costlier than those of the attempt before.
    if ((attempts == 0 || (!interior && isMet())) && !isAffordable(allowance)) {
      return false;
    }
    unpaused = attempts++ == 0 && interior && !isMet() ? workOf(FIRST_STEPS * kkt.stepCost()) : 0;
    attempt =
        new Attempt(
            engine.name(),
            view,
            engine.start(view, new Engine.Start(view.presolved().start())),
            workOf(KktFactor.OPERATIONS_A_NONZERO * (double) view.presolved().epochCost()),
            monitor.advances());
    return true;
  }

  private boolean isAffordable(double allowance) {
    return allowance >= workOf(LEAST_STEPS * kkt.stepCost());
  }

  /**
   * Newton's method starts warm, which suits an answer that is nearly exact, and is the other's
   * alternative.
   */
  private boolean prefersInteriorPoint() {
    return monitor.problem().structure().hasGroups()
        ? !isMet() && attempts % 2 == 0
        : attempts < 2 || (idle != 1 && !isMet());
  }

  private Point centre(Point latest) {
    Point near =
        monitor.bestError() < NEAR
            ? monitor.best()
            : idle == 2 ? monitor.presolved().start() : Objects.requireNonNullElse(last, latest);
    // Multipliers can grow along a direction in which they cancel, and would then spoil every
    // attempt.
    return idle % 2 == 1 ? Point.of(near.x(), new double[near.y().length]) : near;
  }

  private boolean refuse(boolean interior, String reason) {
    LOG.debug("{} declines: {}", interior ? InteriorPoint.NAME : SemismoothNewton.NAME, reason);
    interiorMay &= !interior;
    newtonMay &= interior;
    refusal = reason;
    return true;
  }

  private void end(Attempt ended, Outcome outcome) {
    attempt = null;
    unpaused = 0;
    last = ended.view().presolved().postsolve().apply(outcome.next().point());
    idle = monitor.advances() > ended.advancesBefore() ? 0 : idle + 1;
    if (forced == null && !monitor.isDone() && (attempts == 1 || idle == PATIENCE - 1)) {
      monitor.searchForRay();
    }
  }

  private boolean isMet() {
    return monitor.bestError() <= monitor.tolerance();
  }
}
