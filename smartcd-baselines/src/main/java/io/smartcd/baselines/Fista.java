package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * FISTA on f. The prox of g + h(A·) at v comes from accelerated ascent on its dual, in which x(y) =
 * prox_{t g}(v − t A'y), started from the last y.
 */
public final class Fista implements Method {
  private static final Parameter<Integer> INNER =
      Parameter.integer("inner", "dual steps for each prox")
          .must(k -> k >= 1, "at least 1")
          .orElse(20);

  private final CompiledProblem problem;
  private final Whole whole;
  private final int inner;
  private final double step;
  private final double dualStep;
  private final double[] x;
  private final double[] previous;
  private final double[] ahead;
  private final double[] gradient;
  private final double[] total;
  private final double[] y;
  private final double[] yPrevious;
  private final double[] yAhead;
  private long iterations;

  private Fista(CompiledProblem problem, Whole whole, double lipschitz, Point start, int inner) {
    this.problem = problem;
    this.whole = whole;
    this.inner = problem.coupledRows() == 0 ? 0 : inner;
    step = 1 / lipschitz;
    dualStep = lipschitz / Whole.orOne(whole.coupling());
    x = start.x();
    previous = start.x();
    ahead = start.x();
    gradient = new double[x.length];
    total = new double[x.length];
    y = start.y();
    yPrevious = start.y();
    yAhead = start.y();
  }

  @Override
  public void epoch() {
    extrapolate(x, previous, iterations++, ahead);
    whole.gradient(ahead, gradient);
    for (int k = 0; k < inner; k++) {
      extrapolate(y, yPrevious, k, yAhead);
      primalAt(yAhead);
      whole.dualStep(yAhead, dualStep, x, y);
    }
    primalAt(y);
  }

  @Override
  public @Nullable Point point() {
    return Whole.point(problem, x, y);
  }

  private void primalAt(double[] multipliers) {
    System.arraycopy(gradient, 0, total, 0, x.length);
    whole.addTransposeTimes(multipliers, total);
    System.arraycopy(ahead, 0, x, 0, x.length);
    whole.primalStep(x, step, total);
  }

  /** Writes v + (k − 1) / (k + 2) × (v − before), then makes v the point before. */
  private static void extrapolate(double[] v, double[] before, long k, double[] out) {
    Whole.between(v, -Math.max(0, (k - 1.0) / (k + 2.0)), before, out);
    System.arraycopy(v, 0, before, 0, v.length);
  }

  /** Provides {@code fista}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("fista", "Baseline: FISTA, with an inner dual solve for the prox", INNER);
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      Whole whole = new Whole(problem);
      double lipschitz = whole.lipschitz();
      needs(lipschitz > 0, "an f with curvature, or its inner solve is the whole problem");
      return new Fista(problem, whole, lipschitz, start, arguments.get(INNER));
    }
  }
}
