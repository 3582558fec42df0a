package io.smartcd.core.internal.engine.smartcd.iteration;

import io.smartcd.api.function.ScalarFunction;
import io.smartcd.core.internal.cd.Steps;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.linalg.Specialiser;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.core.internal.problem.Group;
import io.smartcd.core.internal.problem.OperatorChecks;
import org.jspecify.annotations.Nullable;

/** The inner loop of Algorithm 2. It allocates nothing, and {@link Specialiser} copies it. */
final class StepLoop implements Steps {
  private final EfficientIteration iteration;
  private final Schedule schedule;
  private final double[] u;
  private final double[] z;
  private final double[] linear;
  private final double[] metric;
  private final int[] starts;
  private final boolean scalar;
  private final CompiledSum pieces;
  private final ScalarFunction[] g;
  private final double[] smooth;
  private final double[] coupling;
  private final double[] next;
  // The first two terms have call sites of their own, which see one class each and so inline.
  private final Term[] terms;
  private final @Nullable Term first;
  private final @Nullable Term second;

  StepLoop(EfficientIteration iteration, CompiledProblem problem) {
    this.iteration = iteration;
    schedule = iteration.schedule();
    u = iteration.u();
    z = iteration.z();
    linear = problem.linear();
    metric = problem.metric();
    starts = problem.blockStarts();
    scalar = problem.isScalar();
    pieces = problem.g();
    g = pieces.scalars();
    smooth = iteration.curvatures().smooth();
    coupling = iteration.curvatures().coupling();
    next = new double[scalar ? 0 : z.length];
    terms = iteration.terms().toArray(new Term[0]);
    first = terms.length > 0 ? terms[0] : null;
    second = terms.length > 1 ? terms[1] : null;
  }

  @Override
  public void run(int[] order, int count) {
    for (int k = 0; k < count; k++) {
      int i = order[k];
      double c = schedule.c();
      double inverseBeta = schedule.inverseBeta();
      double ratio = schedule.tau() * iteration.inverseShare(i);
      double step = 1 / (ratio * (smooth[i] + coupling[i] * inverseBeta));
      double momentum = (ratio - 1) / c;
      if (scalar) {
        moveTo(i, prox(i, z[i] - step * partial(i, c, inverseBeta), step), momentum);
      } else {
        blockStep(i, step, momentum);
      }
      schedule.advance();
    }
  }

  private void blockStep(int block, double step, double momentum) {
    int end = starts[block + 1];
    for (int j = starts[block]; j < end; j++) {
      next[j] = z[j] - step / metric[j] * partial(j, schedule.c(), schedule.inverseBeta());
    }
    for (int j = starts[block]; j < end; j++) {
      Group group = pieces.groupAt(j);
      if (group == null) {
        next[j] = prox(j, next[j], step / metric[j]);
      } else if (j == group.from()) {
        group.function().prox(group.load(next), step / metric[j], group.out());
        OperatorChecks.checkProx(group, step);
        group.store(next);
      }
      moveTo(j, next[j], momentum);
    }
  }

  private double prox(int j, double x, double step) {
    double result = g[j].prox(x, step);
    if (Double.isNaN(result)) {
      OperatorChecks.forNaN(g[j], "prox", x, step);
    }
    return result;
  }

  private double partial(int j, double c, double inverseBeta) {
    double sum = linear[j];
    if (first != null) {
      sum += first.partial(j, c, inverseBeta);
    }
    if (second != null) {
      sum += second.partial(j, c, inverseBeta);
    }
    for (int t = 2; t < terms.length; t++) {
      sum += terms[t].partial(j, c, inverseBeta);
    }
    if (Double.isNaN(sum)) {
      // Nothing has moved yet, so a full evaluation meets the same NaN, and checks for it.
      for (Term term : terms) {
        term.evaluate(c, inverseBeta);
      }
    }
    return sum;
  }

  private void moveTo(int j, double value, double momentum) {
    double dz = value - z[j];
    if (dz == 0) {
      return;
    }
    double du = momentum * dz;
    z[j] = value;
    u[j] += du;
    if (first != null) {
      first.move(j, du, dz);
    }
    if (second != null) {
      second.move(j, du, dz);
    }
    for (int t = 2; t < terms.length; t++) {
      terms[t].move(j, du, dz);
    }
  }
}
