package io.smartcd.core.internal.tuned;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.core.internal.iteration.EfficientIteration;
import io.smartcd.core.internal.model.Blame;
import io.smartcd.core.internal.model.Curvatures;
import io.smartcd.core.internal.model.Group;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.term.Term;
import java.util.function.IntToDoubleFunction;

/**
 * Measures how far the averaged point is from optimal on a working set: the length of one proximal
 * step on every block and every multiplier, in the norm that B_i and beta define. It needs only
 * proxes, and is 0 exactly at a solution.
 */
final class Optimality {
  private final Template template;
  private final EfficientIteration iteration;
  private final double[] gradient;
  // For each block, the change of slope that would move it off its kink, or 0.
  private final double[] margins;
  private double drift;

  Optimality(Template template, EfficientIteration iteration) {
    this.template = template;
    this.iteration = iteration;
    gradient = new double[template.variables()];

    margins = new double[template.blocks()];
  }

  /** Evaluates the averaged point and its gradient on the set. */
  void evaluate(WorkingSet set) {
    int[] variables = set.variables();
    double[] linear = template.linear();
    for (int k = 0; k < set.variableCount(); k++) {
      gradient[variables[k]] = linear[variables[k]];
    }
    iteration.evaluate();
    for (Term term : iteration.terms()) {
      term.addGradient(variables, set.variableCount(), gradient);
    }
  }

  /** Returns the errors at the evaluated point, and updates the set's margins. */
  Errors errors(WorkingSet set, double beta) {
    drift = 0;
    double inverseBeta = 1 / beta;
    double sum = 0;
    int[] starts = template.blockStarts();
    Curvatures curvatures = iteration.curvatures();
    for (int k = 0; k < set.size(); k++) {
      int block = set.blocks()[k];
      double constant = curvatures.at(block, inverseBeta);
      margins[block] = Double.POSITIVE_INFINITY;
      for (int j = starts[block]; j < starts[block + 1]; j++) {
        Group group = template.g().groupAt(j);
        if (group == null) {
          sum += scalarError(block, j, constant * template.metric()[j]);
        } else if (j == group.from()) {
          sum += groupError(block, group, constant * template.metric()[j]);
        }
      }
    }
    double multipliers = 0;
    double slopes = 0;
    for (Term term : iteration.terms()) {
      multipliers += term.multiplierError(inverseBeta);
      slopes += term.slopeError();
    }
    return new Errors(Math.sqrt(sum), Math.sqrt(multipliers), Math.sqrt(slopes));
  }

  /** Returns whether, at the last errors, the momentum z − x̄ opposed the proximal steps. */
  boolean momentumIsUphill() {
    return drift < 0;
  }

  /**
   * Returns each block's distance from leaving its kink, as of the last errors: its squared margin
   * over B_i. The next cycle's multipliers will move about as far again as they just did, so the
   * shift of slope that this predicts is taken off first.
   */
  IntToDoubleFunction distances(Errors errors, double beta) {
    Curvatures curvatures = iteration.curvatures();
    double shift =
        errors.multipliers() * errors.multipliers() / (beta * Math.max(1, template.coupledRows()));
    return i ->
        (margins[i] * margins[i] - shift * curvatures.coupling()[i]) / curvatures.at(i, 1 / beta);
  }

  private double scalarError(int block, int j, double curvature) {
    ScalarFunction g = template.g().scalars()[j];
    double x = iteration.averageAt(j);
    if (restsOnKink(block, g.kinkMargin(x, -gradient[j]))) {
      return 0;
    }
    double step = 1 / curvature;
    double move = Blame.prox(g, x - step * gradient[j], step) - x;
    drift += curvature * move * iteration.leadAt(j);
    return curvature * move * move;
  }

  private double groupError(int block, Group group, double curvature) {
    double[] x = group.in();
    double[] other = group.out();
    for (int t = 0; t < x.length; t++) {
      x[t] = iteration.averageAt(group.from() + t);
      other[t] = -gradient[group.from() + t];
    }
    if (restsOnKink(block, group.function().kinkMargin(x, other))) {
      return 0;
    }
    for (int t = 0; t < x.length; t++) {
      x[t] += other[t] / curvature;
    }
    group.function().prox(x, 1 / curvature, other);
    double sum = 0;
    for (int t = 0; t < x.length; t++) {
      double move = other[t] - iteration.averageAt(group.from() + t);
      sum += move * move;
      drift += curvature * move * iteration.leadAt(group.from() + t);
    }
    return curvature * sum;
  }

  private boolean restsOnKink(int block, double margin) {
    if (!(margin >= margins[block])) {
      margins[block] = margin > 0 ? margin : 0;
    }
    return margin > 0;
  }
}
