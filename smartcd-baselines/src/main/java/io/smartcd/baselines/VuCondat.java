package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * The method of Vu and Condat: x⁺ = prox_{t g}(x − t (∇f(x) + A'y)), then y⁺ = prox_{s h*}(y + s
 * A(2x⁺ − x)), with 1 / t − s ‖A‖² &gt; L / 2.
 */
public final class VuCondat implements Method {
  private final CompiledProblem problem;
  private final Whole whole;
  private final double[] x;
  private final double[] y;
  private final double[] gradient;
  private final double[] reflected;
  private final double s;
  private final double t;

  private VuCondat(CompiledProblem problem, Point start, double ratio) {
    this.problem = problem;
    whole = new Whole(problem);
    x = start.x();
    y = start.y();
    gradient = new double[x.length];
    reflected = new double[x.length];
    double lipschitz = whole.lipschitz();
    double coupling = whole.coupling();
    // By default f and A have equal shares in the step's limit.
    s = ratio * Whole.orOne(lipschitz > 0 ? lipschitz / (2 * coupling) : 1 / Math.sqrt(coupling));
    t = 0.99 / Whole.orOne(lipschitz / 2 + s * coupling);
  }

  @Override
  public void epoch() {
    whole.gradient(x, gradient);
    whole.addTransposeTimes(y, gradient);
    System.arraycopy(x, 0, reflected, 0, x.length);
    whole.primalStep(x, t, gradient);
    Whole.between(reflected, 2, x, reflected);
    whole.dualStep(y, s, reflected, y);
  }

  @Override
  public @Nullable Point point() {
    return Whole.point(problem, x, y);
  }

  /** Provides {@code vu-condat}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("vu-condat", "Baseline: the primal-dual method of Vu and Condat", STEP_RATIO);
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      return new VuCondat(problem, start, arguments.get(STEP_RATIO));
    }
  }
}
