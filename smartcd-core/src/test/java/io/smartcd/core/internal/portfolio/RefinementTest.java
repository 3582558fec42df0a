package io.smartcd.core.internal.portfolio;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Problems with closed forms that are far from the origin, badly scaled or badly conditioned. */
class RefinementTest {
  private static final SolveOptions BOUNDED = SolveOptions.builder().maxEpochs(100_000).build();

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e7, 1e9})
  void aFusedPairHasTheSameOptimumAtAnyLevel(double level) {
    // The two values each move 1 towards the other, for 1 + 8.
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(of(level, level + 10)), Matrix.identity(2))
            .coupled(Penalties.l1(1), Matrix.ofRows(of(-1, 1)))
            .build();
    Result result = SmartCd.create().solve(problem, BOUNDED.toBuilder().tolerance(1e-10).build());
    assertOptimum(result, 9);
    assertThat(result.certificate().floor()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-9, 3, 1e10})
  void logUtilitiesShareACapacityInAnyUnit(double capacity) {
    Problem problem =
        Problem.builder()
            .separable(Penalties.logBarrier(1))
            .coupled(Constraints.atMost(capacity), Matrix.ofRows(of(1, 1, 1, 1)))
            .build();
    assertOptimum(SmartCd.create().solve(problem, BOUNDED), -4 * Math.log(capacity / 4));
  }

  @Test
  void aCompoundingChainReachesItsEnd() {
    SparseMatrixBuilder growth = Matrix.sparse(15, 16);
    IntStream.range(0, 15).forEach(i -> growth.add(i, i, -8).add(i, i + 1, 1));
    double[] costs = new double[16];
    costs[15] = -1;
    Problem problem =
        Problem.builder()
            .linear(costs)
            .separable(Constraints.box(0, 1), 0, 1)
            .separable(Constraints.nonnegative(), 1, 16)
            .coupled(Constraints.atMost(0), growth.build())
            .build();
    assertOptimum(SmartCd.create().solve(problem, BOUNDED), -Math.pow(8, 15));
  }

  @Test
  void aMinimaxFitInPowersHasChebyshevsError() {
    // On [0, 1], the best error of t^n by lower powers is 2^(1 − 2n), reached at these points.
    int degree = 10;
    double[] t =
        IntStream.rangeClosed(0, 10 * degree)
            .mapToDouble(k -> (1 - Math.cos(Math.PI * k / (10 * degree))) / 2)
            .toArray();
    double[][] powers =
        Arrays.stream(t)
            .mapToObj(u -> IntStream.range(0, degree).mapToDouble(k -> Math.pow(u, k)).toArray())
            .toArray(double[][]::new);
    Problem problem =
        Problem.builder()
            .coupled(
                Rules.translate(
                    Penalties.linf(1), Arrays.stream(t).map(u -> Math.pow(u, degree)).toArray()),
                Matrix.ofRows(powers))
            .build();
    assertOptimum(SmartCd.create().solve(problem, BOUNDED), Math.pow(2, 1 - 2 * degree));
  }

  @Test
  void anOptimumOfZeroSaysThatItHasAFloor() {
    Matrix m = Matrix.ofRows(of(0.1, 0.7, 0.3), of(0.9, 0.2, 0.6));
    Result result =
        SmartCd.create()
            .solve(
                Problem.builder()
                    .smooth(Losses.squared(of(0.3, 1.1)), m)
                    .separable(Constraints.nonnegative())
                    .build(),
                BOUNDED);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isBetween(0.0, 1e-24);
    assertThat(result.objective() == 0 || result.certificate().floor().isPresent()).isTrue();
  }

  @Test
  void aToleranceBeyondTheDoublesEndsWithItsCause() {
    // The optimum is 1, at a third past 1e13, and the nearest double is 7e-4 away.
    Problem problem =
        Problem.builder()
            .constant(1)
            .coupled(Rules.translate(Penalties.l1(1), of(3e13 + 1)), Matrix.ofRows(of(3)))
            .build();
    Result result = SmartCd.create().solve(problem, BOUNDED);
    assertThat(result.status()).isEqualTo(Status.NUMERICAL_ERROR);
    assertThat(result.cause().orElseThrow()).contains("rounding");
    assertThat(result.objective()).isBetween(1.0, 1.01);
    assertThat(result.certificate().bound().orElseThrow()).isLessThanOrEqualTo(1);
  }

  private static void assertOptimum(Result result, double optimum) {
    assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, withinPercentage(1e-4));
    double bound = result.certificate().bound().orElseThrow();
    assertThat(bound).isLessThanOrEqualTo(optimum + 1e-9 * Math.abs(optimum));
    assertThat(result.certificate().gap())
        .isEqualTo(
            Math.abs(result.objective() - bound)
                / Math.max(Math.abs(result.objective()), Math.abs(bound)));
  }

  private static double[] of(double... entries) {
    return entries;
  }
}
