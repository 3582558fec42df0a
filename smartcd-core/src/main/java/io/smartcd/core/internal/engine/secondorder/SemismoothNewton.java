package io.smartcd.core.internal.engine.secondorder;

import io.smartcd.api.Point;
import io.smartcd.core.internal.problem.Structure;
import io.smartcd.core.internal.run.Engine;
import io.smartcd.core.internal.run.Monitor;
import io.smartcd.core.internal.run.Outcome;
import java.util.Optional;

/**
 * The proximal method of multipliers with semismooth Newton steps, for any f, g and h.
 *
 * <p>It minimises the {@link AugmentedLagrangian} f(x) + g_γ(x) + h_β(Ax) + ρ‖x − ẋ‖² / 2 by {@link
 * NewtonSteps}, then moves ẋ and the multipliers of both g and h there, and certifies.
 */
public final class SemismoothNewton implements Engine {
  public static final String NAME = "semismooth-newton";

  // A certificate costs about this many epochs.
  private static final double CERTIFICATE_WORK = 2;
  // It stalls after this many updates that halve neither the certified error nor the KKT residual,
  // or fewer once the tolerance is met. Not tuned.
  private static final int PATIENCE = 10;
  private static final int PATIENCE_IF_MET = 4;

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
    return structure.notLipschitz().or(kkt::declines);
  }

  @Override
  public Run start(Monitor monitor, Start start) {
    double[] scales = kkt.matrix().scales(monitor.presolved(), 1);
    NewtonSteps steps =
        new NewtonSteps(
            kkt,
            new AugmentedLagrangian(monitor.problem(), scales, start.point(), kkt.isPrecise()),
            start.point().x());
    double epochCost = KktFactor.OPERATIONS_A_NONZERO * (double) monitor.presolved().epochCost();
    return new Run() {
      private double errorMark = Double.POSITIVE_INFINITY;
      private double residualMark = Double.POSITIVE_INFINITY;
      private Start reached = start;
      private int idle;

      @Override
      public Outcome advance(Turn turn) {
        double costBefore = steps.cost();
        double work = 0;
        for (int certificates = 0; !isStalled() && work < turn.work() && monitor.spendEpoch(); ) {
          if (!steps.step()) {
            update();
            certificates++;
          }
          work = (steps.cost() - costBefore) / epochCost + certificates * CERTIFICATE_WORK;
        }
        return isStalled()
            ? monitor.outcome(
                Outcome.Stop.STALLED, "its certificates no longer improve", reached, work)
            : monitor.outcome(Outcome.Stop.PAUSED, "its turn is over", reached, work);
      }

      private boolean isStalled() {
        return idle >= (errorMark <= monitor.tolerance() ? PATIENCE_IF_MET : PATIENCE);
      }

      private void update() {
        double residual = steps.squaredResidual();
        Point point = steps.updateMultipliers();
        if (point == null) {
          idle = PATIENCE;
          return;
        }
        reached = new Start(point);
        double error = monitor.certify(point);
        idle++;
        if (error < errorMark / 2) {
          errorMark = error;
          idle = 0;
        }
        if (residual < residualMark / 4 && errorMark > monitor.tolerance()) {
          residualMark = residual;
          idle = 0;
        }
      }
    };
  }
}
