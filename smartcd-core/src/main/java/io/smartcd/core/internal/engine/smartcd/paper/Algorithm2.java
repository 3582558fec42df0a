package io.smartcd.core.internal.engine.smartcd.paper;

import io.smartcd.api.Point;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.engine.smartcd.term.Term;
import io.smartcd.core.internal.engine.smartcd.term.Terms;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Algorithm 2 with the paper's own restart, and no scaling. */
public final class Algorithm2 implements Algorithm {
  private final Parameters parameters;
  private final EfficientIteration iteration;
  private final int[] variables;

  /** Steps 1 and 2. */
  public Algorithm2(CompiledProblem problem, Parameters parameters, Point start) {
    this.parameters = parameters;
    double[] unscaled = Vectors.filled(problem.coupledRows(), 1);
    variables = IntStream.range(0, problem.variables()).toArray();
    iteration = new EfficientIteration(problem, (u, z) -> Terms.of(problem, unscaled, u, z));
    iteration.measure();
    iteration.moveTo(start);
    begin();
  }

  @Override
  public void run(int[] order, int count) {
    iteration.run(order, count);
  }

  @Override
  public void restart() {
    Schedule schedule = iteration.schedule();
    for (Term term : iteration.terms()) {
      // A loss is evaluated at z, where the next cycle starts.
      term.evaluate(term.isCoupled() ? schedule.c() : 0, schedule.inverseBeta());
    }
    iteration.fold(0, variables, variables.length);
    iteration.terms().forEach(Term::recentre);
    begin();
  }

  @Override
  public @Nullable Point average() {
    return iteration.average();
  }

  private void begin() {
    if (parameters.zeroG()) {
      iteration.beginWithoutG(parameters.rule(), parameters.q(), parameters.beta1());
    } else {
      iteration.begin(parameters.rule(), parameters.tau0(), parameters.beta1());
    }
  }
}
