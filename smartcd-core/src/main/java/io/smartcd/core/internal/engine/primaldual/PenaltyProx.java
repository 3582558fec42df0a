package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;

/**
 * The prox of c·x + g(x) + h(Ax) in the metric ρD, by a few accelerated gradient steps on its dual.
 * They start from the last multipliers, so the error falls as the argument settles.
 */
final class PenaltyProx {
  private final CompiledProblem problem;
  private final double[] inverseMetric;
  private final DualAscent duals;

  PenaltyProx(CompiledProblem problem, double[] metric, double[] multipliers) {
    this.problem = problem;
    inverseMetric = Arrays.stream(metric).map(d -> 1 / d).toArray();
    duals = DualAscent.of(problem, metric, multipliers, true);
  }

  double[] multipliers() {
    return duals.stacked();
  }

  /** Writes the prox at s, after this many steps. */
  void apply(double[] s, double rho, int steps, double[] out) {
    for (int k = 0; k < steps; k++) {
      respond(s, rho, out);
      duals.ascend(out, rho, k == steps - 1 ? 0 : k / (k + 3.0));
    }
    respond(s, rho, out);
  }

  /** Writes the minimiser of the prox's Lagrangian. */
  private void respond(double[] s, double rho, double[] out) {
    System.arraycopy(problem.linear(), 0, out, 0, out.length);
    duals.addGradient(out);
    double step = 1 / rho;
    for (int j = 0; j < out.length; j++) {
      out[j] = s[j] - step * inverseMetric[j] * out[j];
    }
    problem.g().loops().prox(out, step, inverseMetric);
  }
}
