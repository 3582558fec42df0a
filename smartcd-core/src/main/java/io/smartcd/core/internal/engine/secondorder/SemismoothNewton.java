package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Optional;

/**
 * The proximal method of multipliers with semismooth Newton steps, for any g and h beside scalar
 * losses and quadratic forms.
 *
 * <p>It minimises the {@link AugmentedLagrangian} f(x) + g_γ(x) + h_β(Ax) + ρ‖x − ẋ‖² / 2 by {@link
 * NewtonSteps}, then moves ẋ and the multipliers of both g and h there, and certifies.
 */
public final class SemismoothNewton implements Engine {
  public static final String NAME = "semismooth-newton";

  // A certificate costs about this many epochs.
  private static final double CERTIFICATE_WORK = 2;
  // A turn with fewer certificates than this is too short to show a lack of progress. Not tuned.
  private static final int FAIR_TRIAL = 30;

  private final KktFactor kkt;

  public SemismoothNewton(KktFactor kkt) {
    this.kkt = kkt;
  }

  @Override
  public String name() {
    return NAME;
  }

  @Override
  public Optional<String> declines(Structure structure) {
    return kkt.declines();
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    double[] scales = kkt.matrix().scales(monitor.presolved().rowWeights(), start.beta());
    NewtonSteps steps =
        new NewtonSteps(
            kkt,
            new AugmentedLagrangian(monitor.problem(), scales, start.point()),
            start.point().x());
    double epochCost = KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost();
    return new Run() {
      private double bestError = Double.POSITIVE_INFINITY;

      @Override
      public Outcome advance(Turn turn) {
        double errorBefore = bestError;
        double costBefore = steps.cost();
        int certificates = 0;
        Point reached = start.point();
        while (reached != null
            && (steps.cost() - costBefore) / epochCost + certificates * CERTIFICATE_WORK
                < turn.work()
            && monitor.spendEpoch()) {
          if (!steps.step()) {
            reached = steps.updateMultipliers();
            bestError = reached == null ? bestError : Math.min(bestError, monitor.certify(reached));
            certificates++;
          }
        }
        bestError = Math.min(bestError, Double.MAX_VALUE);
        double work = (steps.cost() - costBefore) / epochCost;
        Start next = reached == null ? start : new Start(reached, start.beta());
        return reached == null || (certificates >= FAIR_TRIAL && !(bestError < errorBefore))
            ? monitor.outcome(
                Outcome.Stop.STALLED, "its certificates no longer improve", next, work)
            : monitor.outcome(Outcome.Stop.PAUSED, "its turn is over", next, work);
      }
    };
  }
}
