package io.smartcd.baselines;

import io.smartcd.api.plugin.Parameter;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;

/**
 * ASGARD, which is the paper's Algorithm 1 with a single block. Its x is x̄, where it can restart.
 */
public final class Asgard extends FullVectorMethod {
  private static final Parameter<Integer> RESTART =
      Parameter.integer("restart", "iterations between restarts (default: never)")
          .must(k -> k >= 1, "at least 1")
          .optional();

  private final Schedule schedule = new Schedule();
  private final Schedule.Rule rule;
  private final double lipschitz;
  private final double coupling;
  private final double beta1;
  private final long period;
  private final double[] xTilde;
  private final double[] xHat;
  private final double[] centre;
  private long iterations;

  private Asgard(Setup setup) {
    super(setup);
    period = setup.arguments().find(RESTART).map(Integer::longValue).orElse(Long.MAX_VALUE);
    rule = Schedule.Rule.of(problem);
    lipschitz = lipschitz();
    coupling = coupling();
    beta1 =
        setup.arguments().get(Baseline.SMOOTHING)
            * orOne(lipschitz > 0 ? coupling / lipschitz : Math.sqrt(coupling));
    xTilde = x.clone();
    xHat = x.clone();
    centre = y.clone();
    schedule.start(rule, 1, beta1);
  }

  @Override
  void epoch() {
    double tau = schedule.tau();
    between(x, tau, xTilde, xHat);
    dualStep(centre, schedule.inverseBeta(), xHat, y);
    gradient(xHat, gradient);
    addTransposeTimes(y, gradient);
    primalStep(xTilde, 1 / (tau * orOne(lipschitz + coupling * schedule.inverseBeta())), gradient);
    between(x, tau, xTilde, x);
    schedule.advance();
    iterations++;
    if (iterations % period == 0) {
      System.arraycopy(x, 0, xTilde, 0, x.length);
      System.arraycopy(y, 0, centre, 0, y.length);
      schedule.start(rule, 1, beta1);
    }
  }

  /** Provides {@code asgard}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super(
          "asgard",
          "Baseline: ASGARD, the full-gradient form of SMART-CD",
          Asgard::new,
          SMOOTHING,
          RESTART);
    }
  }
}
