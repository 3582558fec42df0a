package io.smartcd.core.internal.engine.smartcd;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Problem;
import io.smartcd.core.internal.problem.CompiledProblem;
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
    assertThat(safeguard.strength()).isLessThan(1e-3);
    assertThat(safeguard.spare()).isGreaterThan(100_000);
    assertThat(safeguard.rejects(Double.NaN)).isTrue();
  }

  private static long epochsUntilOverdue(RestartRule rule) {
    long epochs = 0;
    while (!rule.isOverdue()) {
      epochs += rule.nextStretch(1);
    }
    return epochs;
  }
}
