package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import java.util.function.IntToDoubleFunction;

/**
 * Measures how far the averaged point is from optimal on a working set: the length of one proximal
 * step on every block and every multiplier, in the norm that B_i and beta define. It needs only
 * proxes, and is 0 exactly at a solution.
 */
final class KktResidual {
  private final CompiledProblem problem;
  private final EfficientIteration iteration;
  private final double[] gradient;
  // For each block, the change of its gradient that would move it off its kink, or 0.
  private final double[] margins;
  private final PrimalError primal;

  KktResidual(CompiledProblem problem, EfficientIteration iteration) {
    this.problem = problem;
    this.iteration = iteration;
    gradient = new double[problem.variables()];

    margins = new double[problem.blocks()];
    primal =
        Specialiser.create(
            PrimalError.class,
            PrimalErrorLoop.class,
            problem.g().classes(),
            problem,
            iteration,
            gradient,
            margins);
  }

  /** Evaluates the averaged point and its gradient on the set. */
  void evaluate(WorkingSet set) {
    int[] variables = set.variables();
    double[] linear = problem.linear();
    for (int k = 0; k < set.variableCount(); k++) {
      gradient[variables[k]] = linear[variables[k]];
    }
    iteration.evaluate();
    for (Term term : iteration.terms()) {
      term.addGradient(variables, set.variableCount(), gradient);
    }
  }

  double[] gradient() {
    return gradient;
  }

  /** Returns the errors at the evaluated point, and updates the set's margins. */
  KktErrors errors(WorkingSet set, double beta) {
    double inverseBeta = 1 / beta;
    double sum = primal.measure(set, inverseBeta);
    double multipliers = 0;
    double smoothedRows = 0;
    for (Term term : iteration.terms()) {
      multipliers += term.multiplierError(inverseBeta);
      smoothedRows += term.smoothedRowError();
    }
    return new KktErrors(Math.sqrt(sum), Math.sqrt(multipliers), Math.sqrt(smoothedRows));
  }

  /** Returns whether, at the last errors, the momentum z − x̄ opposed the proximal steps. */
  boolean momentumIsUphill() {
    return primal.momentumIsUphill();
  }

  /**
   * Returns each block's distance from leaving its kink, as of the last errors: its squared margin
   * over B_i. The next cycle's multipliers will move about as far again as they just did, so the
   * shift of the gradient that this predicts is taken off first.
   */
  IntToDoubleFunction distances(KktErrors errors, double beta) {
    Curvatures curvatures = iteration.curvatures();
    double shift =
        errors.multipliers() * errors.multipliers() / (beta * Math.max(1, problem.coupledRows()));
    return i ->
        (margins[i] * margins[i] - shift * curvatures.coupling()[i]) / curvatures.at(i, 1 / beta);
  }
}
