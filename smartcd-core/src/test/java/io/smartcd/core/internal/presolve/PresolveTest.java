package io.smartcd.core.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import java.util.function.DoubleFunction;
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

  @Test
  void rowsThatAreBoundsOrRedundantGoAndTheirMultipliersReturn() {
    // min −x − 2y with 2y ≤ 6, x + y + z ≤ 4, x + y ≤ 100 and z fixed at 0. The optimum is (1, 3).
    Problem problem =
        Problem.builder()
            .linear(-1, -2, 5)
            .separable(Constraints.box(new double[3], new double[] {10, 10, 0}))
            .coupled(
                Constraints.atMost(new double[] {6, 4, 100}),
                Matrix.ofRows(new double[][] {{0, 2, 0}, {1, 1, 1}, {1, 1, 0}}))
            .build();
    Presolved presolved = apply(LinearReductions::apply, problem);
    assertThat(presolved.problem().variables()).isEqualTo(2);
    assertThat(presolved.problem().coupledRows()).isEqualTo(1);
    assertThat(presolved.problem().g().scalars()[1].prox(9, 1)).isEqualTo(3);
    Point restored = presolved.postsolve().apply(Point.of(new double[] {1, 3}, new double[] {1}));
    assertThat(restored.x()).containsExactly(1, 3, 0);
    assertThat(restored.y()).containsExactly(0.5, 1, 0);
  }

  @Test
  void nearlyDependentFreeColumnsBecomeOrthonormal() {
    Matrix m = Matrix.ofRows(new double[][] {{1e9, 1e9 + 1}, {2e9, 2e9}, {3e9, 3e9 + 2}});
    Presolved presolved =
        apply(BasisChange::apply, Problem.builder().smooth(Losses.squared(), m).build());
    Matrix changed = presolved.problem().source().losses().get(0).matrix();
    double[] z = {3, 4};
    assertThat(Vectors.norm(changed.times(z))).isCloseTo(5, within(1e-4));
    assertThat(m.times(presolved.postsolve().apply(Point.of(z)).x()))
        .containsExactly(changed.times(z), within(1e-5));
  }

  @Test
  void aShiftOfTheOriginReturnsAVariableExactlyToItsBound() {
    Problem problem = Problem.builder().linear(1).separable(Constraints.atLeast(0.1)).build();
    for (double centre = 0.3; centre < 100; centre *= 1.37) {
      Presolved presolved =
          OriginShift.apply(
              Presolved.unchanged(new CompiledProblem(problem), Point.of(new double[] {centre})));
      double[] d = {presolved.problem().g().scalars()[0].prox(-1000, 1)};
      assertThat(presolved.postsolve().apply(Point.of(d)).x()).containsExactly(0.1);
    }
  }

  @Test
  void naturalWeightsFollowTheUnitOfARow() {
    DoubleFunction<double[]> weights =
        unit ->
            apply(
                    NaturalScaling::apply,
                    Problem.builder()
                        .linear(1, 2)
                        .coupled(
                            Constraints.atLeast(new double[] {3 * unit, 1}),
                            Matrix.ofRows(new double[][] {{unit, 2 * unit}, {1, -1}}))
                        .build())
                .rowWeights();
    assertThat(weights.apply(1e9)[0] * 1e18).isCloseTo(weights.apply(1)[0], withinPercentage(0.1));
    assertThat(weights.apply(1e9)[1]).isCloseTo(weights.apply(1)[1], withinPercentage(0.1));
  }

  private static Presolved apply(PresolveStep step, Problem problem) {
    return step.apply(
        Presolved.unchanged(
            new CompiledProblem(problem), Point.of(new double[problem.variables()])));
  }
}
