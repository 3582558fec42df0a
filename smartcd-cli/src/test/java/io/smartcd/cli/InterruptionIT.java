package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.io.ModelFile;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InterruptionIT {
  // The published method never certifies this tolerance.
  private static final List<String> ENDLESS =
      List.of(
          "solve",
          "degenerate-lp",
          "--solver",
          "smart-cd-paper",
          "--tol",
          "1e-15",
          "--json",
          "--checkpoint",
          "progress.json");

  @TempDir Path folder;

  @Test
  void aRequestToStopSavesTheBestPointAndExitsWithThree() throws Exception {
    Process process = startUntilItSaves("--out", "model.json");
    // Unlike Ctrl-C, this signal is never ignored in a background job; the JVM treats both alike.
    process.toHandle().destroy();
    assertThat(process.waitFor()).isEqualTo(3);
    assertThat(new Run(3, Files.readString(folder.resolve("out")), "").json().text("status"))
        .isEqualTo("interrupted");
    assertThat(ModelFile.read(folder.resolve("model.json")).result().number("objective"))
        .isEqualTo(savedObjective());
  }

  @Test
  void afterAKillTheSameCommandResumes() throws Exception {
    startUntilItSaves().destroyForcibly().waitFor();
    double saved = savedObjective();
    Run resumed = Run.process(folder, Map.of(), command("--max-epochs", "0").toArray());
    assertThat(resumed.err()).contains("resuming");
    assertThat(resumed.json().number("objective")).isEqualTo(saved);
  }

  /**
   * Returns twice the checkpoint's last variable, which is 0 at a fresh start and 2 at the optimum.
   */
  private double savedObjective() {
    double[] x =
        Json.read(Source.of(folder.resolve("progress.json")))
            .documents("points")
            .get(0)
            .numbers("x");
    assertThat(x[x.length - 1]).isCloseTo(1, within(0.5));
    return 2 * x[x.length - 1];
  }

  private Process startUntilItSaves(String... more) throws IOException, InterruptedException {
    Process process =
        new ProcessBuilder(command(more))
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(folder.resolve("out").toFile())
            .start();
    while (process.isAlive() && !Files.exists(folder.resolve("progress.json"))) {
      Thread.sleep(50);
    }
    return process;
  }

  private static List<String> command(String... more) {
    return Stream.of(List.of(Checkout.ROOT.resolve("smartcd").toString()), ENDLESS, List.of(more))
        .flatMap(List::stream)
        .toList();
  }
}
