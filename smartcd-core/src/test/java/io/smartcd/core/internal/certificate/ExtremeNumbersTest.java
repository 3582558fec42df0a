package io.smartcd.core.internal.certificate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Certificate;
import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import io.smartcd.prox.Rules;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Worked cases in which rounding, underflow or overflow invites a false claim. */
class ExtremeNumbersTest {
  @ParameterizedTest
  @ValueSource(doubles = {1e-170, 1e-160, 1e160})
  void aFreeColumnWhoseSquaresAreLostIsNotEmpty(double size) {
    // The optimum is 0, at (1 / size, 0).
    ProblemBuilder fit =
        Problem.builder()
            .smooth(Losses.squared(of(1, -1)), Matrix.ofRows(of(size, 1), of(-size, 1)));
    Certificate atOrigin = certify(fit, Point.of(new double[2]));
    assertThat(atOrigin.error()).isGreaterThan(0.5);
    assertThat(atOrigin.bound().orElse(0)).isLessThanOrEqualTo(0);
    assertThat(solve(fit).x()[0] * size).isCloseTo(1, within(1e-6));
  }

  @Test
  void suchAColumnDoesNoHarmUnderAPenalty() {
    Result result =
        solve(
            Problem.builder()
                .smooth(Losses.squared(of(3, 1)), Matrix.ofRows(of(1e-200, 1), of(-1e-200, 1)))
                .separable(Penalties.l1(2))
                .coupled(Constraints.atMost(0.5), Matrix.ofRows(of(0, 1))));
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.x()).containsExactly(of(0, 0.5), within(1e-5));
  }

  @Test
  void aRowWhoseSquaresAreLostStillBlocksARay() {
    ProblemBuilder bounded =
        Problem.builder().linear(-1).coupled(Constraints.atMost(1e-170), Matrix.ofRows(of(1e-170)));
    assertThat(solve(bounded).status()).isNotIn(Status.UNBOUNDED, Status.INFEASIBLE);
    assertThat(certify(bounded, Point.of(of(2), of(1e170))).primalResidual()).isGreaterThan(0.1);
  }

  @Test
  void aLossThatUnderflowsIsNotAlreadyMinimal() {
    ProblemBuilder fit = Problem.builder().smooth(Losses.squared(of(1e-170)), Matrix.identity(1));
    assertThat(certify(fit, Point.of(of(0))).error()).isGreaterThan(0.5);
  }

  @Test
  void tinyCostsAreNotAllWithinTheTolerance() {
    Result result = solve(Problem.builder().linear(-1e-20, 1e-20).separable(Constraints.box(0, 1)));
    assertThat(result.x()).containsExactly(1, 0);
    ProblemBuilder box = Problem.builder().linear(-1e-20).separable(Constraints.box(0, 1));
    assertThat(certify(box, Point.of(of(0))).error()).isGreaterThan(0.5);
  }

  @Test
  void tinyCostsBesideATinyRowDoNotHideARay() {
    // The objective falls for ever along x_1.
    ProblemBuilder falling =
        Problem.builder()
            .linear(1e-20, -1e-20)
            .coupled(Constraints.atLeast(of(1e-20, 0)), Matrix.ofRows(of(1e-20, 0), of(0, 1)));
    assertThat(certify(falling, Point.of(of(1, 0), of(-1, 0))).error()).isGreaterThan(0.1);
  }

  @Test
  void aTinyPenaltyIsStillMinimisedOverItsConstraints() {
    ProblemBuilder shortest =
        Problem.builder()
            .separable(Penalties.squaredL2(1e-20))
            .coupled(Constraints.equalTo(2), Matrix.ofRows(of(1, 1)));
    assertThat(certify(shortest, Point.of(of(2, 0), of(0))).error()).isGreaterThan(0.1);
  }

  @Test
  void aDistantPointCannotExcuseItsGap() {
    // The objective is x_0 − x_1, whose least is 0.
    ProblemBuilder flat =
        Problem.builder().linear(1, -1).coupled(Constraints.atLeast(0), Matrix.ofRows(of(1, -1)));
    assertThat(certify(flat, Point.of(of(1e14 + 1, 1e14), of(-1))).error()).isGreaterThan(0.5);
  }

  @Test
  void aPointFarAlongAFlatDirectionDoesNotMakeTheOptimumZero() {
    // 2 + |x_0 − 1e9| − (x_0 − 1e9) + |x_1| is 2 for every x_0 ≥ 1e9 with x_1 = 0.
    ProblemBuilder flat =
        Problem.builder()
            .constant(2 + 1e9)
            .linear(-1, 0)
            .separable(Rules.translate(Penalties.l1(1), of(1e9, 0)));
    Certificate certificate = certify(flat, Point.of(of(9e11, 0.5)));
    assertThat(certificate.floor()).isEmpty();
    assertThat(certificate.error()).isGreaterThan(0.19);
  }

  @Test
  void multipliersThatCancelGiveNoFalseBound() {
    ProblemBuilder repeated =
        Problem.builder()
            .linear(1)
            .separable(Constraints.box(0, 1))
            .coupled(Constraints.equalTo(of(0.1, 0.1)), Matrix.ofRows(of(1), of(1)));
    for (double large = 1e9; large < 1e16; large *= 1.7) {
      Point point = Point.of(of(0.1), of(large, -large - 1));
      assertThat(certify(repeated, point).bound().orElseThrow()).isLessThan(0.1 + 1e-12);
    }
  }

  @Test
  void aSlopeTooSmallToMoveThePointIsStillOutsideItsLimit() {
    // The least of 1e-10 ‖x‖ with x_0 + x_1 = 2e9 is 0.1 √2, and this point has 0.2.
    ProblemBuilder shortest =
        Problem.builder()
            .separable(Penalties.l2(1e-10))
            .coupled(Constraints.equalTo(2e9), Matrix.ofRows(of(1, 1)));
    Certificate certificate = certify(shortest, Point.of(of(2e9, 0), of(-1e-10)));
    assertThat(certificate.bound().orElseThrow()).isCloseTo(0.1 * Math.sqrt(2), within(1e-12));
    assertThat(certificate.error()).isGreaterThan(0.1);
  }

  @Test
  void anEmptyRowThatExcludesZeroIsInfeasible() {
    Result result =
        solve(
            Problem.builder()
                .linear(2)
                .separable(Constraints.box(5, 6))
                .coupled(Constraints.box(2, 3), Matrix.ofRows(of(0))));
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.ray().orElseThrow()).containsExactly(-1);
  }

  private static Certificate certify(ProblemBuilder builder, Point point) {
    return new GeneralCertifier(new CompiledProblem(builder.build()), 1e-6, () -> false)
        .certify(point);
  }

  private static Result solve(ProblemBuilder builder) {
    return SmartCd.create().solve(builder.build(), SolveOptions.builder().maxEpochs(1000).build());
  }

  private static double[] of(double... entries) {
    return entries;
  }
}
