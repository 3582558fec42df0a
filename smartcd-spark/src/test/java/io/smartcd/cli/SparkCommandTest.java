package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.data.Document;
import io.smartcd.spark.Fixtures;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The command with {@code --spark} against the same command without it. */
class SparkCommandTest {
  private static final String SALES = Fixtures.ROOT.resolve("examples/sales.csv").toString();
  private static final String CLOUDS = Fixtures.ROOT.resolve("examples/clouds.svm").toString();

  @TempDir Path folder;

  @Test
  void aSolveAgreesAndItsModelPredicts() {
    String model = folder.resolve("model.json").toString();
    for (String problem :
        List.of(
            "quantile|" + SALES + "|--target=sales|--quantile=0.7|--standardize",
            "svm|" + CLOUDS + "|--C=0.5|--class-weight=1=3")) {
      Document here = Outcome.of("solve|" + problem + "|--json").json();
      Document there =
          Outcome.of(
                  "solve|"
                      + problem
                      + "|--json|--spark=local[2]|--partitions=2|--tol=1e-2|--out|"
                      + model)
              .json();
      assertThat(there.keys()).isEqualTo(here.keys());
      assertThat(engines(there)).containsExactly("consensus-admm");
      assertThat(there.number("objective"))
          .isCloseTo(here.number("objective"), withinPercentage(1.1));
      assertThat(there.document("solution"))
          .usingRecursiveComparison()
          .ignoringFields("values.coefficients", "values.intercept")
          .isEqualTo(here.document("solution"));
    }
    assertThat(
            Outcome.of("predict|" + model + "|" + CLOUDS + "|--json")
                .json()
                .document("metrics")
                .number("accuracy"))
        .isGreaterThan(0.8);
    assertThat(Outcome.of("solve|svm|" + CLOUDS + "|--warm-start|" + model).err())
        .contains("over partitions");
  }

  @Test
  void aMixedTablesModelHoldsItsEncoding() throws IOException {
    Path table =
        Files.write(
            folder.resolve("mixed.csv"),
            IntStream.range(0, 400)
                .mapToObj(
                    i ->
                        i == 0
                            ? "kind,rate,y"
                            : (i == 333 ? "rare" : "k" + i % 3)
                                + ","
                                + i % 50
                                + "%,"
                                + (i % 3 == 0))
                .toList());
    Path model = folder.resolve("mixed.json");
    String solve = "solve|svm|" + table + "|--tol=1e-2|--json";
    assertThat(Outcome.of(solve + "|--spark=local[2]|--out|" + model).json().document("solution"))
        .usingRecursiveComparison()
        .ignoringFields("values.coefficients", "values.intercept")
        .isEqualTo(Outcome.of(solve).json().document("solution"));
    assertThat(Files.readString(model)).containsPattern("\"version\": *2");
    assertThat(
            Outcome.of("predict|" + model + "|" + table + "|--json")
                .json()
                .document("metrics")
                .number("accuracy"))
        .isEqualTo(1);
    String tune = "tune|svm|" + table + "|--folds=2|--values=0.01,1|--json";
    assertThat(losses(Outcome.of(tune + "|--spark=local[2]").json()))
        .containsExactly(losses(Outcome.of(tune).json()), within(1e-6));
  }

  @Test
  void aTuningOfFoldsAndClassesEqualsOneMachines() throws IOException {
    Random random = new Random(4);
    Path classes =
        Files.write(
            folder.resolve("classes.csv"),
            IntStream.range(0, 60)
                .mapToObj(
                    i ->
                        (i % 3 + random.nextGaussian())
                            + ","
                            + random.nextGaussian()
                            + ",k"
                            + i % 3)
                .toList());
    Path weights =
        Files.write(
            folder.resolve("weights.txt"),
            IntStream.range(0, 60).mapToObj(i -> "" + (1 + i % 4)).toList());
    String squares = Fixtures.ROOT.resolve("examples/squares.csv").toString();
    for (String problem :
        List.of(
            "svm|" + classes + "|--weights|" + weights,
            "tv-l1|" + squares + "|--shape=6,6|--beta=1")) {
      String command = "tune|" + problem + "|--folds=3|--values=0.1,1,3|--json";
      Document here = Outcome.of(command).json();
      Document there = Outcome.of(command + "|--spark=local[2]").json();
      assertThat(engines(there)).isNotEmpty().isEqualTo(engines(here));
      assertThat(losses(there)).containsExactly(losses(here), within(1e-6));
      assertThat(there.number("objective"))
          .isCloseTo(here.number("objective"), withinPercentage(1e-3));
    }
  }

  @Test
  void aTuningExtendsItsPathAsOnOneMachine() throws IOException {
    // The target is about a / 1e4 + b, and b is too small to enter within the default range.
    Path table =
        Files.write(
            folder.resolve("unequal.csv"),
            IntStream.range(0, 30)
                .mapToObj(i -> 10_000 * i + "," + i * i % 7 + "," + (i + i * i % 7 + i % 2))
                .toList());
    String command = "tune|lasso|" + table + "|--folds=3|--tol=1e-9|--json";
    double[] here = losses(Outcome.of(command).json());
    assertThat(here).hasSizeGreaterThan(30);
    assertThat(losses(Outcome.of(command + "|--spark=local[2]").json()))
        .containsExactly(here, within(1e-6));
  }

  @Test
  void theSummaryAndTheTraceNameTheEngine() throws IOException {
    Path trace = folder.resolve("trace.csv");
    assertThat(
            Outcome.of("solve|svm|" + CLOUDS + "|--spark=local[2]|--tol=0.1|--trace|" + trace)
                .out())
        .contains("consensus-admm (");
    assertThat(Files.readAllLines(trace).stream().skip(1))
        .isNotEmpty()
        .allMatch(line -> line.endsWith(",consensus-admm"));
  }

  @Test
  void aTuningsTasksRunTheForcedEngine() {
    String command = "tune|svm|" + CLOUDS + "|--folds=2|--values=1|--json|--spark=local[2]";
    assertThat(engines(Outcome.of(command + "|--engine=interior-point").json()))
        .containsExactly("interior-point");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "svm|--partitions=2; needs --spark",
        "svm|--spark=local|--partitions=0; at least 1",
        "svm|--spark=local|--beta=1; --beta cannot go",
        "svm|--spark=local|--engine=interior-point; --engine cannot go",
        "svm|--spark=local|--threads=2; --threads cannot go",
        "svm|--spark=nowhere; takes a master",
        "svm|--spark=submit; only under spark-submit",
        "svm|--spark=local|--weights=w.txt; --weights cannot go",
        "svm|--spark=local|--sheet=first; which has no sheet",
        "lasso|--spark=local; cannot solve lasso"
      })
  void anOptionThatWouldBeIgnoredIsRefused(String words, String message) {
    Outcome outcome = Outcome.of("solve|" + words + "|" + CLOUDS);
    assertThat(outcome.err()).contains(message).hasLineCount(1);
    assertThat(outcome.code()).isEqualTo(2);
  }

  private static double[] losses(Document result) {
    return result.document("tuning").documents("path").stream()
        .mapToDouble(step -> step.number("loss"))
        .toArray();
  }

  private static List<String> engines(Document result) {
    return result.documents("engines").stream().map(engine -> engine.text("name")).toList();
  }
}
