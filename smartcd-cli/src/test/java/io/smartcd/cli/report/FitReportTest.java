package io.smartcd.cli.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.Certificate;
import io.smartcd.api.Fit;
import io.smartcd.api.Point;
import io.smartcd.api.Result;
import io.smartcd.api.Status;
import io.smartcd.cli.process.Terminal;
import io.smartcd.problems.Solution;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class FitReportTest {
  private static final Point POINT = Point.of(new double[1]);

  @Test
  void aFloorAndACauseAreShown() throws IOException {
    Fit<?> fit =
        fit(
            Result.builder(Status.NUMERICAL_ERROR, POINT, Certificate.dualityGap(1, 0, 8))
                .cause("rounding"));
    assertThat(printed(fit, false)).contains("cause         rounding", "a floor of 8.0e+00");
    assertThat(printed(fit, true).replace(" ", ""))
        .contains("\"floor\":8", "\"cause\":\"rounding\"");
    assertThatThrownBy(fit::optimalModel).hasMessageEndingWith(": rounding");
  }

  @Test
  void withoutThemTheKeysAreNull() throws IOException {
    Fit<?> fit = fit(Result.builder(Status.OPTIMAL, POINT, Certificate.dualityGap(1, 1, 0)));
    assertThat(printed(fit, false)).doesNotContain("cause", "floor");
    assertThat(printed(fit, true).replace(" ", "")).contains("\"floor\":null", "\"cause\":null");
  }

  private static Fit<?> fit(Result.Builder result) {
    return Fit.of(Solution.of(POINT.x(), POINT.y()), List.of(result.build()), Duration.ZERO);
  }

  private static String printed(Fit<?> fit, boolean json) throws IOException {
    StringWriter text = new StringWriter();
    PrintWriter out = new PrintWriter(text);
    Terminal terminal = new Terminal(InputStream.nullInputStream(), out, out, false);
    new FitReport(terminal, fit, Duration.ZERO, false).print(json);
    return text.toString();
  }
}
