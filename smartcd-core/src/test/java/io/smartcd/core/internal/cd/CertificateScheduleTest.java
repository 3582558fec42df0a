package io.smartcd.core.internal.cd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class CertificateScheduleTest {
  @Test
  void itLearnsHowTheCertificateFollowsAResidual() {
    CertificateSchedule schedule = CertificateSchedule.ofResidual(1e-6);
    assertThat(schedule.isPromising(1)).isTrue();
    schedule.calibrate(1, 1e-1, 0);
    schedule.calibrate(1e-2, 1e-3, 1);
    assertThat(schedule.target()).isCloseTo(1e-5, withinPercentage(1e-6));
    assertThat(schedule.isPromising(1e-4)).isFalse();
    assertThat(schedule.isPromising(1e-5)).isTrue();
    assertThat(schedule.isOverdue(2)).isFalse();
    assertThat(schedule.isOverdue(100)).isTrue();
  }

  @Test
  void itTrustsAGapUntilThatPromisesTooMuch() {
    CertificateSchedule schedule = CertificateSchedule.ofGap(1e-6);
    assertThat(schedule.isPromising(2e-6)).isFalse();
    assertThat(schedule.isPromising(9e-7)).isTrue();
    schedule.calibrate(9e-7, 9e-6, 5);
    assertThat(schedule.isPromising(9e-7)).isFalse();
    assertThat(schedule.target()).isCloseTo(1e-7, withinPercentage(1e-6));
  }
}
