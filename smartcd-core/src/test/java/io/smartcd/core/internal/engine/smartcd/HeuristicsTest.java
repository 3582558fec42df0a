package io.smartcd.core.internal.engine.smartcd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.SmartCd;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Constraints;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

class HeuristicsTest {
  @Test
  void anAdaptiveCycleEndsForEachOfItsReasonsAndNoOther() {
    RestartRule rule = new RestartRule(OptionalLong.empty(), true);
    rule.begin(1, 40);
    KktErrors halfway = new KktErrors(0.5, 0.1, 0);
    assertThat(rule.ends(halfway, false, 0, 1)).isFalse();
    assertThat(rule.ends(halfway, true, 0, 1)).as("uphill").isTrue();
    assertThat(rule.ends(halfway, false, 0.6, 1)).as("target").isTrue();
    assertThat(rule.ends(new KktErrors(0.05, 0, 0), false, 0, 1)).as("fall").isTrue();
    assertThat(rule.ends(new KktErrors(0.1, 0.5, 0), false, 0, 1)).as("dual dominates").isTrue();
    assertThat(rule.ends(new KktErrors(0.1, 0.5, 0), false, 0, 0.25)).as("damped").isFalse();
    assertThat(epochsUntilOverdue(rule)).isEqualTo(12);
  }

  @Test
  void aFixedPeriodIgnoresTheError() {
    RestartRule rule = new RestartRule(OptionalLong.of(37), true);
    rule.begin(1, 0);
    assertThat(rule.ends(new KktErrors(0, 0, 0), true, 1, 1)).isFalse();
    assertThat(epochsUntilOverdue(rule)).isEqualTo(37);
  }

  @Test
  void withoutProgressTheSafeguardTurnsTheHeuristicsOff() {
    Safeguard safeguard = new Safeguard(new CompiledProblem(Problem.builder().linear(1).build()));
    for (double work = 1; work < 1e9; work *= 1.5) {
      safeguard.observe(1, work);
    }
    assertThat(safeguard.vigour()).isLessThan(1e-3);
    assertThat(safeguard.spare()).isGreaterThan(100_000);
    assertThat(safeguard.rejects(Double.NaN)).isTrue();
  }

  @Test
  void theTimerLearnsHowTheCertificateFollowsTheError() {
    CertificateTimer timer = new CertificateTimer(1e-6);
    assertThat(timer.isDue(1, 0)).isTrue();
    timer.record(1, 1e-1, 0);
    timer.record(1e-2, 1e-3, 1);
    assertThat(timer.targetError()).isCloseTo(1e-5, withinPercentage(1e-6));
    assertThat(timer.isDue(1e-4, 2)).isFalse();
    assertThat(timer.isDue(1e-5, 2)).isTrue();
    assertThat(timer.isDue(1, 100)).isTrue();
  }

  @Test
  void scalingEvensOutRowsOfVeryDifferentSizes() {
    double[][] rows = {{1e6, 2e6, 0}, {1, 0, 3}, {0, 2e-6, 1e-6}};
    Matrix a = Matrix.ofRows(rows);
    double[] solution = {1, -2, 3};
    Problem problem = Problem.builder().coupled(Constraints.equalTo(a.times(solution)), a).build();
    double[] weights = Scaling.rowWeights(new CompiledProblem(problem));
    Result result = SmartCd.create().solve(problem, SolveOptions.builder().tolerance(1e-9).build());
    assertThat(weights[2] / weights[0]).isGreaterThan(1e16);
    assertThat(result.x()).containsExactly(solution, within(1e-6));
  }

  private static long epochsUntilOverdue(RestartRule rule) {
    long epochs = 0;
    while (!rule.isOverdue()) {
      epochs += rule.nextStretch(1);
    }
    return epochs;
  }
}
