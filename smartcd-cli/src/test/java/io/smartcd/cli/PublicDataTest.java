package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command on public data sets, against what other solvers found. */
class PublicDataTest {
  @TempDir private Path folder;

  @Test
  void aModelOfA8aScoresAboutEightyFivePercentOnA9a() {
    Path model = folder.resolve("model.json");
    Run fit =
        Run.of("solve", "svm", Checkout.shared("data/libsvm/a8a.gz"), "--out", model, "--json");
    assertThat(fit.json().number("objective")).isCloseTo(8062.410583, withinPercentage(1.1e-4));
    assertThat(accuracy(model, "a9a.t.gz")).isBetween(0.845, 0.855);
  }

  @Test
  void theThreeClassesOfDnaAreToldApart() {
    Path model = folder.resolve("model.json");
    Run fit = Run.of("solve", "svm", Checkout.shared("data/libsvm/dna.scale.gz"), "--out", model);
    assertThat(fit.code()).isZero();
    assertThat(accuracy(model, "dna.scale.t.gz")).isGreaterThan(0.91);
  }

  private static double accuracy(Path model, String file) {
    Run run = Run.of("predict", model, Checkout.shared("data/libsvm/" + file), "--json");
    return run.json().document("metrics").number("accuracy");
  }
}
