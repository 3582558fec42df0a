package io.smartcd.core.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;

/**
 * Problems with no solution, each with its ray worked by hand, and their neighbours that have one.
 */
class RaysTest {
  @Test
  void aBallThatMissesAHalfSpaceIsInfeasibleAtAnyPosition() {
    for (double offset : of(0, 1e9)) {
      for (double side : of(4.9, 5.1)) {
        Result result =
            solve(
                Problem.builder()
                    .separable(Rules.translate(Constraints.l2Ball(1), of(offset, offset)))
                    .coupled(Constraints.atLeast(7 * offset + side), Matrix.ofRows(of(3, 4))));
        assertThat(result.status()).isEqualTo(side > 5 ? Status.INFEASIBLE : Status.OPTIMAL);
        result.ray().ifPresent(ray -> assertThat(ray).containsExactly(-1));
      }
    }
  }

  @Test
  void aScheduleThatIsASecondLateIsInfeasible() {
    Result result =
        solve(
            Problem.builder()
                .linear(0, 1)
                .separable(Constraints.nonnegative())
                .coupled(
                    Constraints.atLeast(of(1.7e9, 600, -1.7e9 - 599)),
                    Matrix.ofRows(of(1, 0), of(-1, 1), of(0, -1))));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.ray().orElseThrow()).containsExactly(of(-1, -1, -1), within(1e-9));
  }

  @Test
  void aCostThatOutweighsANormIsUnbounded() {
    for (double weight : of(4.9, 5.1)) {
      Result result =
          solve(Problem.builder().linear(3, 4).coupled(Penalties.l2(weight), Matrix.identity(2)));
      assertThat(result.status()).isEqualTo(weight < 5 ? Status.UNBOUNDED : Status.OPTIMAL);
      result
          .ray()
          .ifPresent(
              d -> assertThat(3 * d[0] + 4 * d[1] + weight * Math.hypot(d[0], d[1])).isNegative());
    }
  }

  @Test
  void aConeIsLeftOnlyAlongItsOwnDirections() {
    Result result =
        solve(
            Problem.builder()
                .linear(1, -1, -1)
                .coupled(Constraints.secondOrderCone(), Matrix.identity(3)));
    double[] d = result.ray().orElseThrow();
    assertThat(result.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(Math.hypot(d[1], d[2])).isLessThan(d[0] * (1 + 1e-11));
    assertThat(d[0] - d[1] - d[2]).isNegative();
  }

  @Test
  void aLogarithmIsUnboundedUnlessItHasTheLeastCost() {
    Supplier<ProblemBuilder> utility =
        () ->
            Problem.builder()
                .separable(Penalties.logBarrier(1))
                .coupled(Constraints.atMost(1), Matrix.ofRows(of(1, -1)));
    Result free = solve(utility.get());
    double[] d = free.ray().orElseThrow();
    assertThat(free.status()).isEqualTo(Status.UNBOUNDED);
    assertThat(d[0]).isBetween(0.0, d[1] * (1 + 1e-11));
    // With a cost of 1e-9 on each, both stop at 1e9.
    Result priced = solve(utility.get().linear(1e-9, 1e-9));
    assertThat(priced.status()).isEqualTo(Status.OPTIMAL);
    assertThat(priced.objective()).isCloseTo(2 - 2 * Math.log(1e9), within(1e-4));
  }

  @Test
  void aLinearLossCountsInTheCostOfAnIsolatedVariable() {
    Result result =
        solve(
            Problem.builder()
                .linear(-3, 0)
                .smooth(Losses.linear(of(1)), Matrix.ofRows(of(3, 0)))
                .separable(Penalties.l2(1)));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.x()).containsExactly(0, 0);
  }

  private static Result solve(ProblemBuilder builder) {
    return SmartCd.create()
        .solve(builder.build(), SolveOptions.builder().maxEpochs(100_000).build());
  }

  private static double[] of(double... entries) {
    return entries;
  }
}
