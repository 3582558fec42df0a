package io.smartcd.core.internal.engine.smartcd.iteration;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ScheduleTest {
  private static final int STEPS = 20_000;
  private static final double BETA = 3;
  private static final double ROUNDING = 1 + 1e-11;

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, 1e-2, 1e-7})
  void theLipschitzRuleSolvesTheCubicWithinTheAppendixBounds(double tau0) {
    Schedule schedule = started(Schedule.Rule.LIPSCHITZ, tau0);
    for (int k = 1; k <= STEPS; k++) {
      double square = schedule.tau() * schedule.tau();
      schedule.advance();
      double tau = schedule.tau();
      assertThat((tau * tau * tau + tau * tau + square * tau) / square).isCloseTo(1, within(1e-13));
      assertThat(tau).isBetween(1 / (k + 1 / tau0) / ROUNDING, 2 / (k + 1 / tau0 + 1) * ROUNDING);
      assertThat(1 / schedule.lastInverseBeta())
          .isLessThanOrEqualTo(BETA * (1 + tau0) / (tau0 * k + 1) * ROUNDING);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1, 0.5, 1e-2, 1e-7})
  void theConstrainedRuleHasItsClosedForm(double tau0) {
    Schedule schedule = started(Schedule.Rule.CONSTRAINED, tau0);
    for (int k = 1; k <= STEPS; k++) {
      schedule.advance();
      assertThat(schedule.tau() * (k + 1 / tau0)).isCloseTo(1, within(1e-10));
      assertThat(BETA * schedule.lastInverseBeta() / (tau0 * (k - 1) + 1))
          .isCloseTo(1, within(1e-10));
      assertThat(schedule.c() * (tau0 * k + 1)).isCloseTo(1, within(1e-10));
    }
  }

  @Test
  void withoutHTheRuleIsThatOfApprox() {
    Schedule schedule = started(Schedule.Rule.SMOOTH, 0.01);
    for (int k = 1; k <= STEPS; k++) {
      schedule.advance();
      assertThat(schedule.tau()).isLessThanOrEqualTo(2.0 / (k + 200));
      // tau_k² = (1 − tau_k) tau_{k−1}² telescopes to c_k tau_0².
      assertThat(Math.pow(schedule.tau() / 0.01, 2) / schedule.c()).isCloseTo(1, within(1e-9));
    }
  }

  private static Schedule started(Schedule.Rule rule, double tau0) {
    Schedule schedule = new Schedule();
    schedule.start(rule, tau0, BETA);
    return schedule;
  }
}
