package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.OptionalDouble;

/**
 * Beta falls through each cycle by the paper's schedule. Unless it is given, beta_1 moves at each
 * restart towards ‖dx‖_A / ‖dy‖ for the changes over the cycle, which balances the two terms of the
 * paper's bounds.
 */
final class FallingSmoothing implements Smoothing {
  // The share of the way, in logarithms, that beta moves; the estimate of one cycle is noisy.
  private static final double PULL = 0.3;
  // An infeasible working set gives dx = 0, and must not send beta after it.
  private static final double LARGEST_CHANGE = 8;
  private static final double RANGE = 1e12;

  private final CompiledProblem problem;
  private final EfficientIteration iteration;
  private final Schedule.Rule rule;
  private final boolean fixed;
  private final double[] anchor;
  private double beta;
  private double firstBeta = Double.NaN;

  FallingSmoothing(CompiledProblem problem, EfficientIteration iteration, OptionalDouble given) {
    this.problem = problem;
    this.iteration = iteration;
    rule = Schedule.Rule.of(problem);
    fixed = given.isPresent();
    anchor = new double[problem.variables()];
    beta = given.orElse(iteration.curvatures().firstBeta());
  }

  @Override
  public Schedule.Rule rule() {
    return rule;
  }

  @Override
  public double beta() {
    return beta;
  }

  @Override
  public void startAt(KktErrors errors) {
    Arrays.setAll(anchor, iteration::averageAt);
    if (Double.isNaN(firstBeta)) {
      // With no curvature the primal error grows as √beta, and the other falls as much.
      double balanced = beta * errors.multipliers() / errors.primal();
      boolean flat = Arrays.stream(iteration.curvatures().smooth()).allMatch(c -> c == 0);
      beta = !fixed && flat && balanced > 0 && Double.isFinite(balanced) ? balanced : beta;
      firstBeta = beta;
    }
  }

  @Override
  public void adapt(WorkingSet set, KktErrors errors, double strength) {
    double primal = 0;
    int[] starts = problem.blockStarts();
    for (int k = 0; k < set.size(); k++) {
      int block = set.blocks()[k];
      for (int j = starts[block]; j < starts[block + 1]; j++) {
        double move = iteration.averageAt(j) - anchor[j];
        primal += iteration.curvatures().coupling()[block] * problem.metric()[j] * move * move;
        anchor[j] = iteration.averageAt(j);
      }
    }
    double dual = iteration.terms().stream().mapToDouble(Term::multiplierMove).sum();
    double change = Math.pow(Math.sqrt(primal / dual) / beta, PULL * strength);
    if (!fixed && !Double.isNaN(change)) {
      beta *= Math.max(1 / LARGEST_CHANGE, Math.min(LARGEST_CHANGE, change));
      beta = Math.max(firstBeta / RANGE, Math.min(firstBeta * RANGE, beta));
    }
  }
}
