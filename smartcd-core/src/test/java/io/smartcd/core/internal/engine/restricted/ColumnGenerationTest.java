package io.smartcd.core.internal.engine.restricted;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.Alone;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ColumnGenerationTest {
  private static final int N = 20_000;
  private static final Matrix ONES = Matrix.ofRows(Vectors.filled(N, 1));

  @Test
  void cappedHoldingsFillTheCheapestEvenIfTheFirstSetIsTooSmall() {
    // It takes 2,000 variables to be feasible.
    double[] costs = new Random(1).doubles(N, 1, 2).toArray();
    Result result =
        solve(
            Problem.builder()
                .linear(costs)
                .separable(Constraints.box(0, 1))
                .coupled(Constraints.equalTo(2000), ONES)
                .build());
    assertThat(result.objective())
        .isCloseTo(Arrays.stream(costs).sorted().limit(2000).sum(), withinPercentage(1e-4));
  }

  @Test
  void rowsThatTheSetLeavesEmptyStillCount() {
    // With ½‖x − v‖² as a loss and a ball that is slack, the answer is the projection on the
    // simplex.
    double[] v = new Random(2).doubles(N).toArray();
    double[] expected = new double[N];
    Constraints.simplex(1).prox(v, 1, expected);
    Result result =
        solve(
            Problem.builder()
                .smooth(Losses.squared(v), Matrix.identity(N))
                .separable(Constraints.nonnegative())
                .coupled(Constraints.equalTo(1), ONES)
                .coupled(Penalties.l1(0.5), Matrix.identity(N))
                .coupled(
                    Rules.translate(
                        Constraints.secondOrderCone(), Arrays.copyOf(new double[] {-1}, N + 1)),
                    Matrix.stack(Matrix.sparse(1, N).build(), Matrix.identity(N)))
                .build());
    assertThat(Vectors.maxNorm(Vectors.less(result.x(), 1, expected, expected))).isLessThan(1e-6);
  }

  @Test
  void anInfeasibleProblemIsLeftToTheOtherEngines() {
    Problem problem =
        Problem.builder()
            .linear(Vectors.filled(N, 1))
            .separable(Constraints.nonnegative())
            .coupled(Constraints.equalTo(-1), ONES)
            .build();
    assertThat(SmartCd.create().solve(problem).status()).isEqualTo(Status.INFEASIBLE);
  }

  private static Result solve(Problem problem) {
    Result result = Alone.solve(ColumnGeneration.NAME, problem, SolveOptions.defaults());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result;
  }
}
