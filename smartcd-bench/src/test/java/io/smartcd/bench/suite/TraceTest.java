package io.smartcd.bench.suite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Certificate;
import io.smartcd.api.Progress;
import java.time.Duration;
import org.junit.jupiter.api.Test;

class TraceTest {
  @Test
  void aTraceLeavesOutScoringAndFindsAPowerLaw() {
    Trace trace = new Trace(1);
    for (int k = 1; k <= 1000; k++) {
      Certificate certificate = Certificate.dualityGap(1, 1 - 1.0 / (k * k), 0);
      trace.accept(
          Progress.of(k, Duration.ofSeconds(3L * k), certificate)
              .withCertifyingTime(Duration.ofSeconds(k)));
    }
    assertThat(trace.samples().size()).isLessThan(200);
    assertThat(trace.last().seconds()).isEqualTo(2000);
    assertThat(trace.reaching(Certificate::error, 0.011, false)).isEqualTo(20);
    assertThat(trace.slope(Certificate::error)).isCloseTo(-2, within(1e-6));
  }
}
