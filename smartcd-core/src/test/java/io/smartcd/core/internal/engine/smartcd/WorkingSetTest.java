package io.smartcd.core.internal.engine.smartcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.engine.smartcd.iteration.EfficientIteration;
import io.smartcd.core.internal.engine.smartcd.iteration.Schedule;
import io.smartcd.core.internal.engine.smartcd.term.Terms;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class WorkingSetTest {
  private static final int N = 400;

  @Test
  void itKeepsTheMovingBlocksAndTheNearestOthers() {
    WorkingSet set =
        new WorkingSet(new CompiledProblem(cheapestFirst(1)), IntStream.range(0, N).toArray());
    set.narrow(i -> i >= N - 3 ? 0 : Math.pow(2, i), 2);
    assertThat(Arrays.copyOf(set.blocks(), set.size())).containsExactly(0, 1, N - 3, N - 2, N - 1);
    assertThat(set.cost() * N).isEqualTo(5 * set.fullCost());
    set.includeAll();
    assertThat(set.isFull()).isTrue();
  }

  @Test
  void aSetThatCannotSatisfyTheConstraintStillLeadsToTheOptimum() {
    // At x = 0 every block rests on its kink, and the few nearest cannot sum to 300.5.
    Problem problem = cheapestFirst(300.5);
    CompiledProblem compiled = new CompiledProblem(problem);
    EfficientIteration iteration =
        new EfficientIteration(compiled, (u, z) -> Terms.of(compiled, new double[] {1}, u, z));
    iteration.measure();
    iteration.moveTo(compiled.start(SolveOptions.defaults()));
    iteration.begin(Schedule.Rule.STEADY, 1, 1e5);
    WorkingSet set = new WorkingSet(compiled, IntStream.range(0, N).toArray());
    KktResidual optimality = new KktResidual(compiled, iteration);
    optimality.evaluate(set);
    set.narrow(
        optimality.distances(optimality.errors(set, 1e5), 1e5), new Safeguard(compiled).spare());
    assertThat(set.size()).isLessThan(300);

    // That beta gives the solver this very set; the others check that the guard needs no luck.
    for (SmartCd solver :
        List.of(
            SmartCd.builder().smoothing(1e5).build(),
            SmartCd.builder().smoothing(10).build(),
            SmartCd.create())) {
      Result result = solver.solve(problem);
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.objective()).isCloseTo(300 * 301 / 2 + 0.5 * 301, withinPercentage(3e-4));
    }
  }

  /** Returns min Σ (j + 1) x_j over [0, 1] with Σ x_j = total. */
  private static Problem cheapestFirst(double total) {
    return Problem.builder()
        .linear(IntStream.rangeClosed(1, N).asDoubleStream().toArray())
        .separable(Constraints.box(0, 1))
        .coupled(Constraints.equalTo(total), Matrix.ofRows(Vectors.filled(N, 1)))
        .build();
  }
}
