package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Coefficients, probabilities, metrics and summaries, against answers worked by hand. */
class TablesOutTest {
  // Orthogonal columns of mean square 1, and y = 10 + 3 a - 2 b: the lasso soft-thresholds 3 and
  // -2.
  private static final String PLANE = "\"a, \"\"net\"\"\",=b,y\n1,1,11\n1,-1,15\n-1,1,5\n-1,-1,9\n";
  // Unpenalised, the probability of yes is its share: 1/4 at x = 0, and 3/4 at x = 1.
  private static final String SHARES = "x,y\n0,no\n0,no\n0,no\n0,yes\n1,no\n1,yes\n1,yes\n1,yes\n";
  private static final String THREE = "u,v,y\n1,0,a\n2,0,a\n0,1,b\n0,2,b\n-1,-1,c\n-2,-2,c\n";
  // The optimum is 3 chairs and 2 desks, where wood is worth 1.4 and an hour 0.8.
  private static final String SHOP =
      """
      NAME SHOP
      OBJSENSE MAX
      ROWS
       N gain
       L hours
       L wood
       L paint
      COLUMNS
       chair gain 3 wood 1
       chair hours 2 paint 1
       desk gain 5 wood 3
       desk hours 1
      RHS
       rhs wood 9 hours 8
       rhs paint 50
      ENDATA
      """;

  @TempDir Path folder;

  @Test
  void coefficientsAreNamedAndQuoted() throws IOException {
    Run.withInput(
        PLANE, "solve", "lasso", "-", "--alpha=1", "--tol=1e-12", "--coefficients", table());
    List<String> lines = Files.readAllLines(table());
    assertThat(lines).hasSize(4).startsWith("name,value");
    assertRow(lines.get(1), "\"a, \"\"net\"\"\",", 2);
    assertRow(lines.get(2), "'=b,", -1);
    assertRow(lines.get(3), "(intercept),", 10);
  }

  @Test
  void aSparseFilesFeaturesKeepTheirIndices() throws IOException {
    Path tabs = folder.resolve("w.tsv");
    Run run = Run.withInput("1 3:1\n-1 7000000:1\n", "solve", "svm", "-", "--coefficients", tabs);
    assertThat(Files.readString(tabs)).contains("name\tvalue\nx3\t", "\nx7000000\t-");
    assertThat(run.out()).contains(" x3 ", " x7000000");
  }

  @Test
  void tuningAddsAColumnForEachValue() throws IOException {
    String rows = PLANE + PLANE.substring(PLANE.indexOf('\n') + 1).repeat(9);
    Run.withInput(
        rows, "tune", "lasso", "-", "--values=2.5,0.5", "--tol=1e-12", "--coefficients", table());
    List<String> lines = Files.readAllLines(table());
    assertThat(lines.get(0)).isEqualTo("name,value,alpha=2.5,alpha=0.5");
    assertRow(lines.get(1), "\"a, \"\"net\"\"\",", 2.5, 0.5, 2.5);
    assertRow(lines.get(2), "'=b,", -1.5, 0, -1.5);
    assertRow(lines.get(3), "(intercept),", 10, 10, 10);
  }

  @Test
  void eachClassHasItsColumn() throws IOException {
    Run run =
        Run.withInput(
            THREE,
            "tune",
            "svm",
            "-",
            "--values=1",
            "--folds=2",
            "--json",
            "--coefficients",
            table());
    double[][] w = run.json().document("solution").rows("coefficients");
    List<String> lines = Files.readAllLines(table());
    assertThat(lines.get(0)).isEqualTo("name,value(a),value(b),value(c),C=1(a),C=1(b),C=1(c)");
    assertRow(lines.get(2), "v,", w[0][1], w[1][1], w[2][1], w[0][1], w[1][1], w[2][1]);
    double[] b = run.json().document("solution").numbers("intercept");
    assertRow(lines.get(3), "(intercept),", b[0], b[1], b[2], b[0], b[1], b[2]);
    assertThat(Run.withInput(THREE, "solve", "svm", "-").out()).containsPattern("class b +v \\(");
  }

  @Test
  void aProgrammeGivesItsPlanAndBindingRows() throws IOException {
    Run run = Run.withInput(SHOP, "solve", "lp", "-", "--coefficients", table());
    assertThat(run.out().lines())
        .contains(
            "plan          chair (3.000), desk (2.000)",
            "binding rows  wood (1.400), hours (0.8000)");
    assertRow(Files.readAllLines(table()).get(2), "desk,", 2);
    Run none =
        Run.withInput(
            SHOP.replace("paint 50", "paint -1"), "solve", "lp", "-", "--coefficients", table());
    assertThat(none.out()).contains("infeasible").doesNotContain("plan");
    assertThat(none.err()).contains("no solution");
  }

  @Test
  void aTrendGivesItsValues() throws IOException {
    Run.withInput(
        "y\n1\n2\n3\n4\n", "solve", "trend", "-", "--lambda=0", "--coefficients", table());
    assertRow(Files.readAllLines(table()).get(3), "x3,", 3);
  }

  @Test
  void aTunedTrendGivesItsValuesAlongThePath() throws IOException {
    // Each level moves inwards by λ over its three rows, until they meet at the mean.
    Run.withInput(
        "y\n0\n0\n0\n6\n6\n6\n",
        "tune",
        "trend",
        "-",
        "--order=0",
        "--folds=2",
        "--values=3,12",
        "--coefficients",
        table());
    List<String> lines = Files.readAllLines(table());
    assertThat(lines).hasSize(7).startsWith("name,value,lambda=12,lambda=3");
    assertRow(lines.get(6), "x6,", 5, 3, 5);
  }

  @Test
  void aLongModelShowsItsLargestCoefficients() {
    // Row j has feature j alone, so w_j is its target.
    String rows =
        IntStream.rangeClosed(1, 10)
            .mapToObj(j -> (j == 9 ? -j : j) + " " + j + ":1\n")
            .collect(Collectors.joining());
    assertThat(Run.withInput(rows, "solve", "lasso", "-", "--alpha=1e-9", "--no-intercept").out())
        .contains("largest       x10 (10.00), x9 (-9.000), x8 (8.000)", "x5 (5.000) and 4 more");
  }

  @Test
  void noTableReplacesAnInput() throws IOException {
    Files.writeString(table(), PLANE);
    Path model = shares();
    Run.of("solve", "lasso", table(), "--coefficients", table()).assertRefused("overwrite");
    Run.of("tune", "lasso", table(), "--coefficients", table()).assertRefused("overwrite");
    Run.withInput(SHARES, "solve", "logistic", "-", "--warm-start", model, "--coefficients", model)
        .assertRefused("overwrite");
    Run.of("predict", model, table(), "--probabilities", "--out", table())
        .assertRefused("overwrite");
    assertThat(table()).hasContent(PLANE);
  }

  @Test
  void aModelNamedLikeATableIsSavedWithAWarning() {
    Run run = Run.withInput(PLANE, "solve", "lasso", "-", "--out", table());
    assertThat(run.err()).contains("warning", "JSON", "--coefficients");
    assertThat(Run.withInput(PLANE, "predict", table(), "-").code()).isZero();
  }

  @Test
  void probabilitiesAreTheShares() throws IOException {
    Path model = shares();
    String printed = Run.withInput(SHARES, "predict", model, "-", "--probabilities").out();
    List<String> lines = printed.lines().toList();
    assertThat(lines).hasSize(9).startsWith("row,prediction,p(no),p(yes)");
    assertRow(lines.get(1), "1,no,", 0.75, 0.25);
    assertRow(lines.get(8), "8,yes,", 0.25, 0.75);
    Document json =
        Run.withInput(SHARES, "predict", model, "-", "--probabilities", "--json", "--out", table())
            .json();
    assertThat(table()).hasContent(printed);
    assertThat(json.document("probabilities").numbers("yes")[0]).isCloseTo(0.25, within(1e-5));
    // Of the 16 pairs, 9 are in order and 6 tie.
    assertThat(json.document("metrics").number("auc")).isEqualTo(0.75);
    assertThat(json.document("metrics").number("log-loss"))
        .isCloseTo(-0.75 * Math.log(0.75) - 0.25 * Math.log(0.25), within(1e-8));
  }

  @Test
  void rowsKeepTheirNumbersWhenOthersAreLeftOut() {
    Path model = folder.resolve("pair.json");
    Run.withInput(THREE, "solve", "logistic", "-", "--classes=c,a", "--out", model);
    Run run = Run.withInput(THREE, "predict", model, "-", "--classes=c,a", "--probabilities");
    assertThat(run.out().lines().map(line -> line.replaceAll("(,[^,]*){2}$", "")))
        .containsExactly("row,prediction", "1,1", "2,1", "5,-1", "6,-1");
    assertThat(run.err()).isEmpty();
  }

  @Test
  void aModelWithNoProbabilitiesIsRefused() {
    Path model = folder.resolve("svm.json");
    Run.withInput(SHARES, "solve", "svm", "-", "--out", model);
    Run.withInput(SHARES, "predict", model, "-", "--probabilities", "--out", table())
        .assertRefused("svm model gives only predictions");
    assertThat(table()).doesNotExist();
  }

  @Test
  void labelsThatAreNotTheModelsAreQuoted() {
    Run run = Run.withInput(SHARES.replace("yes", "Yes"), "predict", shares(), "-");
    assertThat(run.err()).contains("4 of 8 rows", "'Yes'; the model has 'no', 'yes'");
    assertThat(run.out()).contains("accuracy").doesNotContain("auc");
  }

  private Path table() {
    return folder.resolve("table.csv");
  }

  private Path shares() {
    Path model = folder.resolve("model.json");
    Run.withInput(SHARES, "solve", "logistic", "-", "--alpha=0", "--tol=1e-11", "--out", model);
    return model;
  }

  private static void assertRow(String line, String start, double... values) {
    assertThat(line).startsWith(start);
    double[] cells =
        List.of(line.substring(start.length()).split(",", -1)).stream()
            .mapToDouble(Double::parseDouble)
            .toArray();
    assertThat(cells).containsExactly(values, within(1e-4));
  }
}
