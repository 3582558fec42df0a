package io.smartcd.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Locale;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class FiguresTest {
  @Test
  void roughFiguresAreThoseOfTheFormatter() {
    DoubleStream.concat(
            DoubleStream.of(1, 100, 9.96, -0.25, 1.25e-7, Double.NaN, Double.POSITIVE_INFINITY),
            new Random(1).doubles(1000, -120, 120).map(power -> Math.pow(10, power)))
        .forEach(
            value ->
                assertThat(Figures.rough(value))
                    .isEqualTo(String.format(Locale.ROOT, "%.1e", value)));
  }

  @Test
  void timesHaveTwoDecimals() {
    assertThat(Figures.time(Duration.ZERO)).isEqualTo("0.00 s");
    assertThat(Figures.time(Duration.ofMillis(61_235))).isEqualTo("61.24 s");
  }
}
