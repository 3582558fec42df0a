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
  private final CompiledProblem template;
  private final Whole whole;
  private final double[] x;
  private final double[] y;
  private final double[][] slopes;
  private final double[][] rows;
  private final double[] gradient;
  private final double[] reflected;
  private final double s;
  private final double t;

  private ChambollePock(CompiledProblem template, Point start, double ratio) {
    this.template = template;
    whole = new Whole(template);
    x = start.x();
    y = start.y();
    slopes =
        template.losses().stream().map(loss -> new double[loss.size()]).toArray(double[][]::new);
    rows =
        template.losses().stream()
            .map(loss -> Passes.SERIAL.times(loss.columns(), x))
            .toArray(double[][]::new);
    IntStream.range(0, rows.length)
        .forEach(k -> template.losses().get(k).gradient(rows[k], slopes[k]));
    gradient = new double[x.length];
    reflected = new double[x.length];
    double norm = Whole.orOne(Math.sqrt(whole.squaredNorm(template.matrices())));
    t = 0.99 * ratio / norm;
    s = 1 / (ratio * norm);
  }

  @Override
  public void epoch() {
    System.arraycopy(template.linear(), 0, gradient, 0, x.length);
    for (int k = 0; k < slopes.length; k++) {
      Passes.SERIAL.addTransposeTimes(template.losses().get(k).columns(), slopes[k], gradient);
    }
    whole.addTransposeTimes(y, gradient);
    System.arraycopy(x, 0, reflected, 0, x.length);
    whole.primalStep(x, t, gradient);
    Whole.between(reflected, 2, x, reflected);
    whole.dualStep(y, s, reflected, y);
    for (int k = 0; k < slopes.length; k++) {
      LossRows loss = template.losses().get(k);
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
    return Whole.point(template, x, y);
  }

  /** Provides {@code chambolle-pock}. */
  public static final class Plugin extends Baseline {
    /** For ServiceLoader. */
    public Plugin() {
      super("chambolle-pock", "Baseline: the primal-dual method of Chambolle and Pock", STEP_RATIO);
    }

    @Override
    Method start(
        CompiledProblem template, Point start, Arguments arguments, SplittableRandom random) {
      needs(
          template.quadratics().isEmpty()
              && template.functions().isEmpty()
              && template.losses().stream().allMatch(LossRows::isQuadratic),
          "a prox for f, which only squared losses and a linear term have");
      return new ChambollePock(template, start, arguments.get(STEP_RATIO));
    }
  }
}
