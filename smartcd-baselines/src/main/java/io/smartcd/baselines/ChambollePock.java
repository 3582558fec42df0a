package io.smartcd.baselines;

import io.smartcd.api.function.ScalarLoss;
import io.smartcd.core.internal.linalg.Passes;
import io.smartcd.core.internal.problem.LossRows;
import java.util.stream.IntStream;

/**
 * The method of Chambolle and Pock: that of {@link VuCondat} with no gradient. Each loss joins h,
 * and its M is stacked on A as K, with s t ‖K‖² &lt; 1.
 */
public final class ChambollePock extends FullVectorMethod {
  private final double[][] lossDuals;
  private final double[][] rows;
  private final double[] reflected;
  private final double s;
  private final double t;

  private ChambollePock(Setup setup) {
    super(setup);
    setup.needs(
        problem.quadratics().isEmpty()
            && problem.functions().isEmpty()
            && problem.losses().stream().allMatch(LossRows::isQuadratic),
        "a prox for f, which only squared losses and a linear term have");
    lossDuals = perLossRow();
    rows =
        problem.losses().stream()
            .map(loss -> Passes.SERIAL.times(loss.columns(), x))
            .toArray(double[][]::new);
    IntStream.range(0, rows.length)
        .forEach(k -> problem.losses().get(k).gradient(rows[k], lossDuals[k]));
    reflected = new double[x.length];
    double norm = orOne(Math.sqrt(squaredNorm(problem.matrices())));
    double ratio = setup.arguments().get(Baseline.STEP_RATIO);
    t = 0.99 * ratio / norm;
    s = 1 / (ratio * norm);
  }

  @Override
  void epoch() {
    System.arraycopy(problem.linear(), 0, gradient, 0, x.length);
    for (int k = 0; k < lossDuals.length; k++) {
      Passes.SERIAL.addTransposeTimes(problem.losses().get(k).columns(), lossDuals[k], gradient);
    }
    primalDualStep(t, s, reflected);
    for (int k = 0; k < lossDuals.length; k++) {
      LossRows loss = problem.losses().get(k);
      Passes.SERIAL.times(loss.columns(), reflected, rows[k]);
      for (int i = 0; i < rows[k].length; i++) {
        // For a quadratic of curvature L, prox_{s φ*}(v + s r) = (L v + s φ′(r)) / (L + s).
        ScalarLoss row = loss.scalars()[i];
        lossDuals[k][i] =
            (row.curvature() * lossDuals[k][i] + s * row.derivative(rows[k][i]))
                / (row.curvature() + s);
      }
    }
  }

  /** Provides {@code chambolle-pock}. */
  public static final class Plugin extends Baseline {
    public Plugin() {
      super(
          "chambolle-pock",
          "Baseline: the primal-dual method of Chambolle and Pock",
          ChambollePock::new,
          STEP_RATIO);
    }
  }
}
