package io.smartcd.core.internal.engine.primaldual;

import io.smartcd.core.internal.cd.DualSteps;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Edges;
import java.util.List;

/**
 * The multipliers of the terms h(Ax), and their proximal steps y⁺ = prox_{sΣh*}(ŷ + sΣAx) for the
 * {@link DualSteps} Σ. The next ŷ is y⁺, or is extrapolated beyond it.
 */
interface DualAscent {
  /** What a row or a variable costs in a step besides its entries, in entries. */
  double LINE_COST = 4;

  /**
   * Takes the metric d of the variables, the stacked multipliers, and whether any momentum will be
   * positive.
   */
  static DualAscent of(
      CompiledProblem problem, double[] metric, double[] start, boolean extrapolates) {
    List<double[]> steps = DualSteps.of(problem.coupled(), metric);
    Edges edges = problem.structure().edges().orElse(null);
    return edges == null
        ? new RowAscent(problem, steps, start, extrapolates)
        : new EdgeAscent(problem, edges, steps, start, extrapolates);
  }

  /** Takes a step at x, of s times the longest that the metric allows. */
  void ascend(double[] x, double s, double momentum);

  /** Adds A'ŷ. */
  void addGradient(double[] sum);

  /** Returns y. */
  double[] stacked();
}
