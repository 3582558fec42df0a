package io.smartcd.core.internal.portfolio;

import io.smartcd.api.Point;
import io.smartcd.core.internal.engine.secondorder.InteriorPoint;
import io.smartcd.core.internal.engine.secondorder.KktFactor;
import io.smartcd.core.internal.engine.secondorder.SemismoothNewton;
import io.smartcd.core.internal.presolve.BasisChange;
import io.smartcd.core.internal.presolve.DiagonalLosses;
import io.smartcd.core.internal.presolve.IsolatedBlocks;
import io.smartcd.core.internal.presolve.LinearReductions;
import io.smartcd.core.internal.presolve.NaturalScaling;
import io.smartcd.core.internal.presolve.OriginShift;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Objects;
import java.util.Optional;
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
  // The share of the usual regularisation in each attempt, in turn.
  private static final double[] REGULARISATION = {1, 1e-8, 1e-12, 1e-8, 1e-16};
  // It ends after this many attempts in a row without progress, or fewer if the tolerance is met.
  private static final int PATIENCE = 4;
  private static final int PATIENCE_IF_MET = 1;
  private static final int MOST_ATTEMPTS = 12;
  // With this error the best point is a better centre than the last.
  private static final double NEAR = 1e-2;

  private final Monitor monitor;
  private final KktFactor kkt;
  private final @Nullable String forced;
  private final double epochCost;
  private @Nullable Attempt attempt;
  private @Nullable Point last;
  private int attempts;
  private int idle;
  private double work;

  private record Attempt(String engine, Monitor view, Engine.Run run, int advancesBefore) {}

  /** Takes the only engine to use, or null for both. */
  Refinement(Monitor monitor, @Nullable String forced) {
    this.monitor = monitor.polishing();
    this.forced = forced;
    kkt = new KktFactor(monitor.problem());
    epochCost = KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost();
  }

  /** Returns why the engine that it is held to cannot take the problem, unless it can. */
  Optional<String> declines() {
    return engine(InteriorPoint.NAME.equals(forced), kkt)
        .declines(monitor.problem().structure())
        .or(() -> kkt.order(KktFactor.MOST_OPERATIONS) ? Optional.empty() : kkt.declines());
  }

  /** Returns whether more attempts could help. */
  boolean canGoOn() {

    return (attempt != null
            || (idle < (isMet() ? PATIENCE_IF_MET : PATIENCE)
                && attempts < MOST_ATTEMPTS
                && !(attempts > 0 && monitor.isExact())))
        && kkt.declines().isEmpty();
  }

  boolean hasRun() {
    return attempts > 0;
  }

  boolean isUnderWay() {
    return attempt != null;
  }

  /** Returns the work, in epochs of coordinate descent, of so many operations. */
  double workOf(double operations) {
    return operations / epochCost;
  }

  /**
   * Works until its work in all is this much. Returns false if it could not afford to order the
   * matrix.
   */
  boolean advance(Point latest, double allowance) {
    if (!kkt.order((allowance - work) * epochCost / 2)) {
      LOG.debug("the second-order engines wait: the KKT matrix is too costly to order");
      return false;
    }
    if (allowance * epochCost < LEAST_STEPS * kkt.stepCost()) {
      LOG.debug("the second-order engines wait: their steps cost more than the work so far");
      return true;
    }
    while (work < allowance && canGoOn() && !monitor.isDone()) {
      Attempt current = attempt == null ? begin(latest) : attempt;
      if (current == null) {
        continue;
      }
      monitor.turnTo(current.engine());
      Outcome outcome =
          monitor.end(current.run().advance(new Engine.Turn(allowance - work, forced != null)));
      work += outcome.work();
      attempt = outcome.stop() == Outcome.Stop.PAUSED ? current : null;
      if (attempt == null) {
        end(current, outcome);
      }
    }
    return true;
  }

  private @Nullable Attempt begin(Point latest) {
    Point near =
        monitor.bestError() < NEAR
            ? monitor.best()
            : idle == 2 ? monitor.presolved().start() : Objects.requireNonNullElse(last, latest);
    // Multipliers can grow along a direction in which they cancel, and would then spoil every
    // attempt.
    Point centre = idle % 2 == 1 ? Point.of(near.x(), new double[near.y().length]) : near;
    Monitor view =
        monitor.presolve(
            centre,
            IsolatedBlocks::apply,
            NaturalScaling::apply,
            OriginShift::apply,
            LinearReductions::apply,
            DiagonalLosses::apply,
            BasisChange::apply);
    KktFactor own = kkt.forForm(view.problem(), REGULARISATION[attempts % REGULARISATION.length]);
    // Newton's method starts warm, which suits an answer that is nearly exact, and is the other's
    // alternative.
    boolean interior = attempts < 2 || (idle != 1 && !isMet());
    attempts++;
    if (!own.order(KktFactor.MOST_OPERATIONS)) {
      attempts = MOST_ATTEMPTS;
      return null;
    }
    Engine engine = engine(forced == null ? interior : forced.equals(InteriorPoint.NAME), own);
    Optional<String> refusal = engine.declines(view.problem().structure());
    if (refusal.isPresent()) {
      LOG.debug("{} declines: {}", engine.name(), refusal.get());
      engine = engine(false, own);
    }
    return new Attempt(
        engine.name(),
        view,
        engine.start(view, new Engine.Start(view.presolved().start())),
        monitor.advances());
  }

  private void end(Attempt ended, Outcome outcome) {
    last = ended.view().presolved().postsolve().apply(outcome.next().point());
    idle = monitor.advances() > ended.advancesBefore() ? 0 : idle + 1;
    if (forced == null && !monitor.isDone() && (attempts == 1 || idle == PATIENCE - 1)) {
      monitor.searchForRay();
    }
  }

  private boolean isMet() {
    return monitor.bestError() <= monitor.tolerance();
  }

  private static Engine engine(boolean interior, KktFactor factor) {
    return interior ? new InteriorPoint(factor, true) : new SemismoothNewton(factor);
  }
}
