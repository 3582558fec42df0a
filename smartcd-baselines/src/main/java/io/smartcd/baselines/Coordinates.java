package io.smartcd.baselines;

import io.smartcd.api.Point;
import io.smartcd.core.internal.model.Blame;
import io.smartcd.core.internal.model.BlockNorms;
import io.smartcd.core.internal.model.Curvatures;
import io.smartcd.core.internal.model.Template;
import io.smartcd.core.internal.model.Vectors;
import io.smartcd.core.internal.term.Term;
import io.smartcd.core.internal.term.Terms;

/** A point that moves one coordinate at a time, with the residuals of f that SMART-CD maintains. */
final class Coordinates {
  private final Template template;
  private final double[] x;
  private final Term[] terms;
  private final double[] lipschitz;

  Coordinates(Template template, Point start) {
    this.template = template;
    x = start.x();
    terms =
        Terms.of(template, Vectors.filled(template.coupledRows(), 1), new double[x.length], x)
            .stream()
            .filter(term -> !term.isCoupled())
            .toArray(Term[]::new);
    Curvatures curvatures = new Curvatures(x.length);
    for (Term term : terms) {
      term.start(x, start.y(), new double[0]);
      term.addCurvatures(new BlockNorms(template), curvatures);
    }
    lipschitz = curvatures.smooth();
  }

  double[] x() {
    return x;
  }

  /** Returns the Lipschitz constant of each partial derivative of f. */
  double[] lipschitz() {
    return lipschitz;
  }

  /** Sets x_j = prox_{step g_j}(x_j − step (∇_j f + extra)), and returns the change. */
  double step(int j, double step, double extra) {
    double partial = template.linear()[j] + extra;
    for (Term term : terms) {
      partial += term.partial(j, 0, 0);
    }
    double next = Blame.prox(template.g().scalars()[j], x[j] - step * partial, step);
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
