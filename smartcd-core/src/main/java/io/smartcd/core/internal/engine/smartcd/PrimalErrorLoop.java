package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;

/** The loop of {@link PrimalError}, which calls g directly. {@link Specialiser} copies it. */
final class PrimalErrorLoop implements PrimalError {
  private final CompiledProblem problem;
  private final EfficientIteration iteration;
  private final double[] gradient;
  private final double[] margins;
  private double drift;

  PrimalErrorLoop(
      CompiledProblem problem, EfficientIteration iteration, double[] gradient, double[] margins) {
    this.problem = problem;
    this.iteration = iteration;
    this.gradient = gradient;
    this.margins = margins;
  }

  @Override
  public double measure(WorkingSet set, double inverseBeta) {
    drift = 0;
    double sum = 0;
    int[] starts = problem.blockStarts();
    Curvatures curvatures = iteration.curvatures();
    for (int k = 0; k < set.size(); k++) {
      int block = set.blocks()[k];
      double constant = curvatures.at(block, inverseBeta);
      margins[block] = Double.POSITIVE_INFINITY;
      for (int j = starts[block]; j < starts[block + 1]; j++) {
        Group group = problem.g().groupAt(j);
        if (group == null) {
          sum += scalarError(block, j, constant * problem.metric()[j]);
        } else if (j == group.from()) {
          sum += groupError(block, group, constant * problem.metric()[j]);
        }
      }
    }
    return sum;
  }

  @Override
  public boolean momentumIsUphill() {
    return drift < 0;
  }

  private double scalarError(int block, int j, double curvature) {
    ScalarFunction g = problem.g().scalars()[j];
    double x = iteration.averageAt(j);
    if (restsOnKink(block, g.kinkMargin(x, -gradient[j]))) {
      return 0;
    }
    double step = 1 / curvature;
    double move =
        OperatorChecks.checked(
                g.prox(x - step * gradient[j], step), g, "prox", x - step * gradient[j])
            - x;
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
