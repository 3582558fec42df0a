package io.smartcd.core.internal.presolve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Lifting;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.Alone;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.problem.CompiledSum;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The interior-point method sees only a lifting or derivatives, so the operator's own prox checks
 * those.
 */
class ConicLiftingTest {
  private static final int N = 9;

  static Stream<ProxFunction> operators() {
    double[] v = new Random(2).doubles(N, -1, 1).toArray();
    return Stream.of(
            Penalties.l2(1.5),
            Penalties.linf(2),
            Penalties.max(2),
            Penalties.sumOfLargest(0.7, 3),
            Penalties.totalVariation(0.6),
            Penalties.groupL2(1.5, 2, 4, 3),
            Penalties.sparseGroup(1, 0.4, 3, 6),
            Penalties.negativeEntropy(0.8),
            Penalties.logBarrier(0.3),
            Constraints.l2Ball(1),
            Constraints.l1Ball(2),
            Constraints.simplex(2),
            Constraints.halfSpace(v, -3),
            Constraints.secondOrderCone())
        .flatMap(
            g ->
                Stream.of(
                    g,
                    Rules.addQuadratic(
                        Rules.addLinear(Rules.scale(Rules.translate(g, v), 1.3), v), 0.5)));
  }

  @ParameterizedTest
  @MethodSource("operators")
  void theInteriorPointMethodFindsEachProx(ProxFunction operator) {
    double[] v = new Random(1).doubles(N, -2, 2).toArray();
    double[] expected = v.clone();
    new CompiledSum(SeparableSum.of(operator, N)).prox(expected, 1);
    for (boolean coupled : new boolean[] {false, true}) {
      ProblemBuilder builder = Problem.builder().smooth(Losses.squared(v), Matrix.identity(N));
      Problem problem =
          (coupled ? builder.coupled(operator, Matrix.identity(N)) : builder.separable(operator))
              .build();
      Result result =
          Alone.solve("interior-point", problem, SolveOptions.builder().tolerance(1e-9).build());
      assertThat(result.status()).isEqualTo(Status.OPTIMAL);
      assertThat(result.x()).containsExactly(expected, within(1e-4));
    }
  }

  @Test
  void aGroupThatIsZeroIsExactlyZero() {
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(new double[] {0.3, 0.4, 3, 4}), Matrix.identity(4))
            .separable(Penalties.groupL2(1, 2, 2))
            .build();
    double[] x = SmartCd.create().solve(problem).x();
    assertThat(Arrays.copyOf(x, 2)).containsOnly(0);
    assertThat(x).containsExactly(new double[] {0, 0, 2.4, 3.2}, within(1e-6));
  }

  @Test
  void aLongConeAmongManyBoundsIsSolved() {
    // Equal holdings of the 100 best assets are just at the limit on risk.
    int n = 3000;
    double[] returns = IntStream.range(0, n).mapToDouble(j -> j < 100 ? -2 : -1).toArray();
    Problem problem =
        Problem.builder()
            .linear(returns)
            .separable(Constraints.nonnegative())
            .coupled(Constraints.l2Ball(0.1), Matrix.identity(n))
            .coupled(Constraints.equalTo(1), Matrix.ofRows(Vectors.filled(n, 1)))
            .build();
    Result result = Alone.solve("interior-point", problem, SolveOptions.defaults());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(-2, within(4e-6));
  }

  @Test
  void anOperatorWithNoLiftingIsNamedAsTheReason() {
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(new double[] {1, 2, 3, 5}), Matrix.identity(4))
            .separable(Penalties.nuclear(1, 2))
            .build();
    Alone.refuses("interior-point", problem, "has no lifting");
  }

  @Test
  void aLiftingTakesOnlyScalarFunctionsAndCones() {
    assertThatThrownBy(() -> Lifting.of(Penalties.l2(1), Matrix.identity(2)))
        .hasMessageContaining("only scalar functions and second-order cones");
    assertThatThrownBy(() -> Lifting.of(Penalties.l1(1), Matrix.identity(2), 1, 1))
        .hasMessageContaining("needs more than 2 columns");
  }
}
