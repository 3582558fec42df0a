package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The packaged command, as a process. */
class LauncherIT {
  private static final Path LAUNCHER = Checkout.ROOT.resolve("smartcd");

  @TempDir private Path folder;

  @Test
  void theReadmeCommandWorksThroughALinkAndPrintsNoNoise() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("a link"), LAUNCHER);
    Run run = Run.process(folder, Map.of(), link, "solve", "svm", Checkout.example("clouds.svm"));
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("status        optimal");
  }

  @Test
  void theLauncherTurnsVectorsOnAndTheScalarKernelAgrees() throws Exception {
    Run vector = solveVerbosely("");
    Run scalar = solveVerbosely("-Dsmartcd.vectors=false");
    assertThat(vector.err()).contains("vector kernel");
    assertThat(scalar.err()).contains("scalar kernel");
    assertThat(vector.json().number("objective"))
        .isCloseTo(scalar.json().number("objective"), withinPercentage(1e-4));
  }

  @Test
  void aFullHeapSaysHowToRaiseIt() throws Exception {
    Path data = Files.writeString(folder.resolve("data"), "1 1:2 2:2\n-1 1:3\n".repeat(1_000_000));
    Run run =
        Run.process(folder, Map.of("SMARTCD_JAVA_OPTS", "-Xmx24m"), LAUNCHER, "solve", "svm", data);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("SMARTCD_JAVA_OPTS=-Xmx").hasLineCount(1);
  }

  @Test
  void theExampleIsWhatItsGeneratorWrites() throws Exception {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    Run run = Run.process(folder, Map.of(), java, Checkout.example("Clouds.java"));
    assertThat(Checkout.example("clouds.svm")).hasContent(run.out());
  }

  private Run solveVerbosely(String javaOptions) throws Exception {
    Path data = Checkout.example("clouds.svm");
    return Run.process(
        folder,
        Map.of("SMARTCD_JAVA_OPTS", javaOptions),
        LAUNCHER,
        "solve",
        "svm",
        data,
        "--json",
        "--verbose");
  }
}
