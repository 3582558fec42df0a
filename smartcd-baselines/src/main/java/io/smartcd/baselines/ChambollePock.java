package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.LossRows;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The method of Chambolle and Pock: that of {@link VuCondat} with no gradient. Each loss joins h,
 * and its M is stacked on A as K, with s t ‖K‖² &lt; 1.
 */
public final class ChambollePock implements Method {
  private final CompiledProblem problem;
  private final Whole whole;
  private final double[] x;
  private final double[] y;
  private final double[][] slopes;
  private final double[][] rows;
  private final double[] gradient;
  private final double[] reflected;
  private final double s;
  private final double t;

  private ChambollePock(CompiledProblem problem, Point start, double ratio) {
    this.problem = problem;
    whole = new Whole(problem);
    x = start.x();
    y = start.y();
    slopes =
        problem.losses().stream().map(loss -> new double[loss.size()]).toArray(double[][]::new);
    rows =
        problem.losses().stream()
            .map(loss -> Passes.SERIAL.times(loss.columns(), x))
            .toArray(double[][]::new);
    IntStream.range(0, rows.length)
        .forEach(k -> problem.losses().get(k).gradient(rows[k], slopes[k]));
    gradient = new double[x.length];
    reflected = new double[x.length];
    double norm = Whole.orOne(Math.sqrt(whole.squaredNorm(problem.matrices())));
    t = 0.99 * ratio / norm;
    s = 1 / (ratio * norm);
  }

  @Override
  public void epoch() {
    System.arraycopy(problem.linear(), 0, gradient, 0, x.length);
    for (int k = 0; k < slopes.length; k++) {
      Passes.SERIAL.addTransposeTimes(problem.losses().get(k).columns(), slopes[k], gradient);
    }
    whole.addTransposeTimes(y, gradient);
    System.arraycopy(x, 0, reflected, 0, x.length);
    whole.primalStep(x, t, gradient);
    Whole.between(reflected, 2, x, reflected);
    whole.dualStep(y, s, reflected, y);
    for (int k = 0; k < slopes.length; k++) {
      LossRows loss = problem.losses().get(k);
      Passes.SERIAL.times(loss.columns(), reflected, rows[k]);
      for (int i = 0; i < rows[k].length; i++) {
        // For a quadratic of curvature L, prox_{s φ*}(v + s r) = (L v + s φ′(r)) / (L + s).
        ScalarLoss row = loss.scalars()[i];
        slopes[k][i] =
            (row.curvature() * slopes[k][i] + s * row.derivative(rows[k][i]))
                / (row.curvature() + s);
      }
    }
  }

  @Override
  public @Nullable Point point() {
    return Whole.point(problem, x, y);
  }

  /** Provides {@code chambolle-pock}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("chambolle-pock", "Baseline: the primal-dual method of Chambolle and Pock", STEP_RATIO);
    }

    @Override
    Method start(
        CompiledProblem problem, Point start, Arguments arguments, SplittableRandom random) {
      needs(
          problem.quadratics().isEmpty()
              && problem.functions().isEmpty()
              && problem.losses().stream().allMatch(LossRows::isQuadratic),
          "a prox for f, which only squared losses and a linear term have");
      return new ChambollePock(problem, start, arguments.get(STEP_RATIO));
    }
  }
}
