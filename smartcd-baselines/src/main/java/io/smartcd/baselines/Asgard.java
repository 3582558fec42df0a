package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** ASGARD, which is the paper's Algorithm 1 with a single block. It can restart from x̄. */
public final class Asgard implements Method {
  private static final Parameter<Integer> RESTART =
      Parameter.integer("restart", "iterations between restarts (default: never)")
          .must(k -> k >= 1, "at least 1")
          .optional();

  private final CompiledProblem problem;
  private final Whole whole;
  private final Schedule schedule = new Schedule();
  private final Schedule.Rule rule;
  private final double lipschitz;
  private final double coupling;
  private final double beta1;
  private final long period;
  private final double[] xBar;
  private final double[] xTilde;
  private final double[] xHat;
  private final double[] gradient;
  private final double[] centre;
  private final double[] y;
  private long iterations;

  private Asgard(CompiledProblem problem, Point start, double smoothing, long period) {
    this.problem = problem;
    this.period = period;
    whole = new Whole(problem);
    rule = Schedule.Rule.of(problem);
    lipschitz = whole.lipschitz();
    coupling = whole.coupling();
    beta1 = smoothing * Whole.orOne(lipschitz > 0 ? coupling / lipschitz : Math.sqrt(coupling));
    xBar = start.x();
    xTilde = start.x();
    xHat = start.x();
    gradient = new double[xBar.length];
    centre = start.y();
    y = start.y();
    schedule.start(rule, 1, beta1);
  }

  @Override
  public void epoch() {
    double tau = schedule.tau();
    Whole.between(xBar, tau, xTilde, xHat);
    whole.dualStep(centre, schedule.inverseBeta(), xHat, y);
    whole.gradient(xHat, gradient);
    whole.addTransposeTimes(y, gradient);
    whole.primalStep(
        xTilde, 1 / (tau * Whole.orOne(lipschitz + coupling * schedule.inverseBeta())), gradient);
    Whole.between(xBar, tau, xTilde, xBar);
    schedule.advance();
    iterations++;
    if (iterations % period == 0) {
      System.arraycopy(xBar, 0, xTilde, 0, xBar.length);
      System.arraycopy(y, 0, centre, 0, y.length);
      schedule.start(rule, 1, beta1);
    }
  }

  @Override
  public @Nullable Point point() {
    return Whole.point(problem, xBar, y);
  }

  /** Provides {@code asgard}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("asgard", "Baseline: ASGARD, the full-gradient form of SMART-CD", SMOOTHING, RESTART);
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      return new Asgard(
          problem,
          start,
          arguments.get(SMOOTHING),
          arguments.find(RESTART).map(Integer::longValue).orElse(Long.MAX_VALUE));
    }
  }
}
