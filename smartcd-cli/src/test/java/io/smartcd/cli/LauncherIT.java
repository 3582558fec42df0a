package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The packaged command, as a process. */
class LauncherIT {
  private static final Path LAUNCHER = Checkout.ROOT.resolve("smartcd");

  @TempDir private Path folder;

  @Test
  void theReadmeCommandWorksThroughALinkAndPrintsNoNoise() throws Exception {
    Path link = Files.createSymbolicLink(folder.resolve("a link"), LAUNCHER);
    Run run = Run.process(folder, Map.of(), link, "solve", "svm", Checkout.example("clouds.svm"));
    Files.delete(link);
    assertThat(run.err()).isEmpty();
    assertThat(run.out()).startsWith("status        optimal");
  }

  @Test
  void theLauncherTurnsVectorsOnAndTheScalarKernelAgrees() throws Exception {
    Path data = wideData(2000);
    Run vector = solveVerbosely(data, "");
    Run scalar = solveVerbosely(data, "-Dsmartcd.vectors=false");
    assertThat(vector.err()).contains("vector kernel");
    assertThat(scalar.err()).contains("scalar kernel");
    assertThat(vector.json().number("objective"))
        .isCloseTo(scalar.json().number("objective"), withinPercentage(1e-4));
  }

  @Test
  void aTinyDataSetTakesVectorsOnlyIfAsked() throws Exception {
    Path data = wideData(10);
    assertThat(solveVerbosely(data, "").err()).doesNotContain("vector kernel");
    assertThat(solveVerbosely(data, "-Dsmartcd.vectors=true").err()).contains("vector kernel");
  }

  @Test
  void aFullHeapSaysHowToRaiseIt() throws Exception {
    Path data = Files.writeString(folder.resolve("data"), "1 1:2 2:2\n-1 1:3\n".repeat(1_000_000));
    Run run =
        Run.process(folder, Map.of("SMARTCD_JAVA_OPTS", "-Xmx24m"), LAUNCHER, "solve", "svm", data);
    assertThat(run.code()).isEqualTo(1);
    assertThat(run.err()).contains("SMARTCD_JAVA_OPTS=-Xmx").hasLineCount(1);
  }

  @ParameterizedTest
  @ValueSource(strings = {"clouds.svm", "sales.csv", "squares.csv"})
  void eachExampleIsWhatItsGeneratorWrites(String name) throws Exception {
    Run run = Run.process(folder, Map.of(), Checkout.JAVA, Checkout.example("Generate.java"), name);
    assertThat(Checkout.example(name)).hasContent(run.out());
  }

  @Test
  void tvL1OfThePapersSizeFitsAHeapOfSixHundredMegabytes() throws Exception {
    byte[] noise = new byte[768 * 33_177];
    new Random(1).nextBytes(noise);
    String header = "{'descr': '|u1', 'fortran_order': False, 'shape': (768, 3, 11059), }\n";
    Path images =
        Files.writeString(
            folder.resolve("images.npy"),
            "\223NUMPY\1\0" + (char) header.length() + "\0" + header,
            StandardCharsets.ISO_8859_1);
    Files.write(images, noise, StandardOpenOption.APPEND);
    Path labels = Files.writeString(folder.resolve("labels"), "1\n-1\n".repeat(384));
    Run run =
        Run.process(
            folder,
            Map.of("SMARTCD_JAVA_OPTS", "-Xmx600m"),
            LAUNCHER,
            "solve",
            "tv-l1",
            images,
            "--labels",
            labels,
            "--standardize",
            "--lambda",
            100,
            "--max-epochs",
            5,
            "--json");
    assertThat(run.json().text("status")).isEqualTo("epoch-limit");
    assertThat(run.json().document("solution").numbers("coefficients")).hasSize(33_177);
  }

  private Run solveVerbosely(Path data, String javaOptions) throws Exception {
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

  /** Writes rows that are long enough for the vector kernel. */
  private Path wideData(int rows) throws IOException {
    Random random = new Random(1);
    Stream<String> lines =
        IntStream.range(0, rows)
            .mapToObj(
                i ->
                    IntStream.rangeClosed(1, 130)
                        .mapToObj(j -> j + ":" + (random.nextInt(9) + i % 2))
                        .collect(Collectors.joining(" ", i % 2 + " ", "")));
    return Files.write(folder.resolve("wide rows.svm"), lines.toList());
  }
}
