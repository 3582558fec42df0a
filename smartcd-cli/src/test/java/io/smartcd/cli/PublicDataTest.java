package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.data.Document;
import io.smartcd.io.Images;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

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

  @Test
  void engelsMedianRegressionIsThePublishedLine() {
    Document line =
        Run.of("solve", "quantile", Checkout.shared("data/csv/engel.csv"), "--json")
            .json()
            .document("solution");
    assertThat(line.number("intercept")).isCloseTo(81.48, within(0.005));
    assertThat(line.numbers("coefficients")).containsExactly(new double[] {0.5602}, within(5e-5));
  }

  @Test
  void engelsQuantilesAreSavedListedAndPredictedTogether() throws IOException {
    Object engel = Checkout.shared("data/csv/engel.csv");
    Path model = folder.resolve("model.json");
    Path table = folder.resolve("table.csv");
    Path bands = folder.resolve("bands.csv");
    List<Document> lines =
        Run.of(
                "solve",
                "quantile",
                engel,
                "--quantiles",
                "0.1,0.9",
                "--out",
                model,
                "--coefficients",
                table,
                "--json")
            .json()
            .document("solution")
            .documents("quantiles");
    // From quantreg's rq.
    assertThat(lines.get(0).number("intercept")).isCloseTo(110.1416, within(0.005));
    assertThat(lines.get(1).number("intercept")).isCloseTo(67.3509, within(0.005));
    assertThat(Files.readString(model)).contains("\"version\": 2");
    assertThat(Files.readAllLines(table).get(0)).isEqualTo("name,value(0.1),value(0.9)");
    assertThat(Run.of("predict", model, engel, "--out", bands).out()).contains("pinball(0.9)");
    assertThat(Files.readAllLines(bands))
        .hasSize(236)
        .startsWith("row,prediction(0.1),prediction(0.9)");
    assertThat(Run.of("predict", model, engel, "--json").json().document("outputs").numbers("0.9"))
        .hasSize(235);
    assertThat(
            Run.of(
                    "solve",
                    "quantile",
                    engel,
                    "--quantiles",
                    "0.1,0.9",
                    "--warm-start",
                    model,
                    "--max-epochs",
                    0)
                .code())
        .isZero();
    Run.of("solve", "quantile", engel, "--quantiles", "0.1,0.9", "--quantile", 0.2)
        .assertRefused("not both");
    Run.of("tune", "quantile", engel, "--quantiles", "0.1,0.9").assertRefused("one --quantile");
  }

  @Test
  void tablesWithGapsAndRowNamesWorkAsTheyAre() {
    Run trend =
        Run.of("solve", "trend", Checkout.shared("data/csv/co2.csv"), "--lambda", 10, "--json");
    assertThat(trend.code()).isZero();
    assertThat(Arrays.stream(trend.json().document("solution").numbers("x")))
        .hasSize(2284)
        .allMatch(ppm -> ppm > 310 && ppm < 380);
    Run lasso =
        Run.of(
            "solve",
            "lasso",
            Checkout.shared("data/csv/prostate.data"),
            "--target",
            "lpsa",
            "--ignore",
            "train",
            "--json");
    assertThat(lasso.code()).isZero();
    assertThat(lasso.json().document("solution").document("columns").texts("names"))
        .hasSize(8)
        .startsWith("lcavol");
  }

  @Test
  void aWeightMapHasTheMasksPlaceAndPredictsItsClasses() {
    Path mask = Checkout.shared("data/fmri/haxby-mask.nii.gz");
    Path bold = mask.resolveSibling("haxby-bold.nii.gz");
    Path labels = mask.resolveSibling("haxby-labels.txt");
    Path map = folder.resolve("map.nii.gz");
    Path model = folder.resolve("model.json");
    Run.of(
        "solve",
        "tv-l1",
        bold,
        "--mask",
        mask,
        "--labels",
        labels,
        "--classes",
        "face,house",
        "--standardize",
        "--lambda",
        10,
        "--map",
        map,
        "--out",
        model);
    assertThat(Images.readMask(map).geometry().numbers("affine"))
        .isEqualTo(Images.readMask(mask).geometry().numbers("affine"));
    assertThat(Arrays.stream(Images.readMask(map).cells()))
        .isSubsetOf(Arrays.stream(Images.readMask(mask).cells()).boxed().toList());
    Run scored =
        Run.of("predict", model, bold, "--labels", labels, "--classes", "face,house", "--json");
    assertThat(scored.json().document("metrics").number("accuracy")).isGreaterThan(0.95);
  }

  @ParameterizedTest
  @ValueSource(strings = {"netlib", "lp", "qps", "infeasible"})
  void everyProgrammeParsesAndGetsNoFalseStatus(String collection) throws IOException {
    Path files = Checkout.shared("data/" + collection);
    Map<String, Double> optima = new HashMap<>();
    if (!collection.equals("infeasible")) {
      Files.readAllLines(files.resolve("optimal.tsv")).stream()
          .skip(1)
          .map(line -> line.split("\t"))
          .forEach(row -> optima.put(row[0], Double.valueOf(row[1])));
    }
    for (File file : files.toFile().listFiles((parent, name) -> name.endsWith(".gz"))) {
      Document result = Run.of("solve", "qp", file, "--time-limit", 0.2, "--json").json();
      Double optimum = optima.get(file.getName().replaceFirst("\\.\\w+\\.gz", ""));
      assertThat(result.text("status"))
          .as("%s", file)
          .isIn("time-limit", collection.equals("infeasible") ? "infeasible" : "optimal");
      if (result.text("status").equals("optimal")) {
        assertThat(result.number("objective"))
            .as("%s", file)
            .isCloseTo(optimum, withinPercentage(0.02));
      }
    }
  }

  private static double accuracy(Path model, String file) {
    Run run = Run.of("predict", model, Checkout.shared("data/libsvm/" + file), "--json");
    return run.json().document("metrics").number("accuracy");
  }
}
