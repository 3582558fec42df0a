package io.smartcd.baselines;

import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.engine.smartcd.term.Terms;
import io.smartcd.core.internal.problem.BlockNorms;
import io.smartcd.core.internal.problem.Curvatures;
import io.smartcd.core.internal.problem.OperatorChecks;

/** A method that moves one coordinate at a time, with the residuals that SMART-CD maintains. */
abstract class CoordinateMethod extends Method {
  /** The Lipschitz constant of each partial derivative of f. */
  final double[] lipschitz;

  private final Term[] terms;

  /** Needs blocks of one variable, so a subclass refuses other problems first. */
  CoordinateMethod(Setup setup) {
    super(setup);
    terms =
        Terms.of(problem, Vectors.filled(problem.coupledRows(), 1), new double[x.length], x)
            .stream()
            .filter(term -> !term.isCoupled())
            .toArray(Term[]::new);
    Curvatures curvatures = new Curvatures(x.length);
    for (Term term : terms) {
      term.start(x, setup.start().y(), new double[0]);
      term.addCurvatures(new BlockNorms(problem), curvatures);
    }
    lipschitz = curvatures.smooth();
  }

  /** Sets x_j = prox_{step g_j}(x_j − step (∇_j f + extra)), and returns the change. */
  double step(int j, double step, double extra) {
    double partial = problem.linear()[j] + extra;
    for (Term term : terms) {
      partial += term.partial(j, 0, 0);
    }
    double next = OperatorChecks.prox(problem.g().scalars()[j], x[j] - step * partial, step);
    double change = next - x[j];
    if (change != 0) {
      x[j] = next;
      for (Term term : terms) {
        term.move(j, 0, change);
      }
    }
    return change;
  }
}
