package io.smartcd.core.internal.engine.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.ScalarFunction;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.Alone;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChainProgrammeTest {
  @ParameterizedTest
  @ValueSource(ints = {2, 3, 40})
  void weightedIsotonicRegressionIsTheMaxMinOfMeans(int n) {
    double[] y = new Random(n).doubles(n, 0, 3).toArray();
    double[] w = new Random(n + 1).doubles(n, 0.1, 5).toArray();
    double[] expected = new double[n];
    for (int i = 0; i < n; i++) {
      int place = i;
      expected[i] =
          IntStream.rangeClosed(0, i)
              .mapToDouble(
                  from ->
                      IntStream.rangeClosed(place + 1, n)
                          .mapToDouble(
                              to ->
                                  IntStream.range(from, to).mapToDouble(k -> w[k] * y[k]).sum()
                                      / Arrays.stream(w, from, to).sum())
                          .min()
                          .orElseThrow())
              .max()
              .orElseThrow();
    }
    // The rows are turned round and scaled, and so is the constraint.
    Matrix falls = Matrix.kronecker(Matrix.diagonal(-3), Matrix.differences(n, 1));
    Problem problem =
        Problem.builder()
            .smooth(Losses.weighted(Losses.squared(y), w), Matrix.identity(n))
            .coupled(Constraints.atMost(0), falls)
            .build();
    assertThat(solve(problem).x()).containsExactly(expected, within(1e-12));
  }

  @Test
  void theFusedLassoIsTheProxOfTotalVariation() {
    double[] y = new Random(1).doubles(500, 1e6, 1e6 + 4).toArray();
    double[] expected = new double[y.length];
    Penalties.totalVariation(1.5).prox(Vectors.less(y, 1e6), 1, expected);
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(y), Matrix.identity(500))
            .coupled(Penalties.l1(1.5), Matrix.differences(Grid.of(500)))
            .build();
    assertThat(Vectors.less(solve(problem).x(), 1e6)).containsExactly(expected, within(1e-8));
  }

  @Test
  void aMixOfSlopesAndSignsAgreesWithTheInteriorPointMethod() {
    List<ScalarFunction> kinds =
        List.of(
            Constraints.nonnegative(),
            Constraints.atMost(0),
            Constraints.equalTo(0),
            Penalties.l1(0.3),
            Penalties.zero());
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Problem problem =
          Problem.builder()
              .smooth(Losses.squared(random.doubles(30, -2, 2).toArray()), Matrix.identity(30))
              .coupled(
                  SeparableSum.ofEntries(29, i -> kinds.get(random.nextInt(kinds.size()))),
                  Matrix.differences(30, 1))
              .build();
      assertThat(solve(problem).x())
          .containsExactly(
              Alone.solve("interior-point", problem, SolveOptions.defaults()).x(), within(1e-6));
    }
  }

  @Test
  void differencesOfAHigherOrderAreDeclined() {
    Alone.refuses(
        ChainProgramme.NAME,
        Problem.builder()
            .smooth(Losses.squared(), Matrix.identity(5))
            .coupled(Penalties.l1(1), Matrix.differences(5, 2))
            .build(),
        "differences of neighbours");
  }

  private static Result solve(Problem problem) {
    Result result = Alone.solve(ChainProgramme.NAME, problem, SolveOptions.defaults());
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    return result;
  }
}
