package io.smartcd.core.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import org.junit.jupiter.api.Test;

class PresolveTest {
  @Test
  void equilibrationEvensOutRowsOfVeryDifferentSizes() {
    Matrix a = Matrix.ofRows(new double[][] {{1e6, 2e6, 0}, {1, 0, 3}, {0, 2e-6, 1e-6}});
    double[] solution = {1, -2, 3};
    Problem problem = Problem.builder().coupled(Constraints.equalTo(a.times(solution)), a).build();
    double[] weights = apply(RowEquilibration::apply, problem).rowWeights();
    assertThat(weights[2] / weights[0]).isGreaterThan(1e16);
    assertThat(SmartCd.create().solve(problem, SolveOptions.builder().tolerance(1e-9).build()).x())
        .containsExactly(solution, within(1e-6));
  }

  @Test
  void isolatedBlocksAreRemovedAndPostsolveRestoresThem() {
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(), Matrix.ofRows(new double[] {0, 1, 0}))
            .linear(2, 0, -3)
            .separable(Constraints.box(-4, 5))
            .build();
    Presolved presolved = apply(IsolatedBlocks::apply, problem);
    assertThat(presolved.blocks()).containsExactly(1);
    assertThat(presolved.descent()).isNull();
    assertThat(presolved.postsolve().apply(Point.of(new double[] {1, 2, 3})).x())
        .containsExactly(-4, 2, 5);
  }

  private static Presolved apply(PresolveStep step, Problem problem) {
    return step.apply(
        Presolved.unchanged(new CompiledProblem(problem)),
        Point.of(new double[problem.variables()]));
  }
}
