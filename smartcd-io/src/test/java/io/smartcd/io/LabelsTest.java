package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Targets;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabelsTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "thé\nash\n",
        "\uFEFF# note\r\n the\u0301 \r\n\r\nash",
        "kind\nthé\nash\n",
        "kind,\nthé,\nash,\n",
        ",kind\n0,thé\n1,ash\n",
        "\"x\"\n\"1\" \"thé\"\n\"2\" \"ash\"\n",
        "\"thé\",\n\"ash\",\n"
      })
  void wordsAreReadAsAnyProgramSavesAColumn(String text) throws IOException {
    Targets labels = read(text.getBytes(StandardCharsets.UTF_8));
    assertThat(IntStream.range(0, 2).mapToObj(labels::label)).containsExactly("thé", "ash");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"1.5\n-2\n", "y\n1.5\n-2\n", "Results\ny\n\"1,5\"\n-2\n", ",0\n0,1.5\n1,-2\n"})
  void soAreNumbers(String text) throws IOException {
    assertThat(read(text.getBytes(StandardCharsets.UTF_8)).numbers()).containsExactly(1.5, -2);
  }

  @Test
  void aNumpyVectorIsFoundByContent() throws IOException {
    assertThat(read(Files.readAllBytes(ForeignArraysTest.FILES.resolve("extremes.npy"))).numbers())
        .endsWith(1);
    assertThatThrownBy(
            () -> read(Files.readAllBytes(ForeignArraysTest.FILES.resolve("halves.npy"))))
        .hasMessageEndingWith("labels: it holds NaN or infinity");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a/b/a|has 3 labels, but data has 2 rows",
        "a|has 1 labels",
        "1/2/3|has 3 labels",
        "1/NA|line 2: column '1': the value is missing",
        "1/two|line 2: column '1': 'two' is not a number",
        "kind run/a 1/b 1|expected one value a line, not 2"
      })
  void anyOtherFileIsRefused(String lines, String message) {
    assertThatThrownBy(() -> read(lines.replace('/', '\n').getBytes(StandardCharsets.UTF_8)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  private Targets read(byte[] labels) throws IOException {
    return Datasets.read(
            new ByteArrayInputStream("1:1\n1:2\n".getBytes(StandardCharsets.UTF_8)),
            "data",
            ReadOptions.builder().labels(Files.write(folder.resolve("labels"), labels)).build())
        .targets()
        .orElseThrow();
  }
}
