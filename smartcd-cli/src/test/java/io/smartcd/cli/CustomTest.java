package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CustomTest {
  @TempDir private Path folder;

  @Test
  void basisPursuitRecoversItsSparseSignal() {
    double[] signal = new double[30];
    signal[4] = 2;
    signal[17] = -1;
    Document result =
        Run.of("solve", "custom", Checkout.example("basis-pursuit.json"), "--json").json();
    assertThat(result.text("status")).isEqualTo("optimal");
    assertThat(result.document("solution").numbers("x")).containsExactly(signal, within(1e-4));
    assertThat(result.document("solution").numbers("y")).hasSize(12);
  }

  @Test
  void thePortfolioMatchesASearchOfEveryHoldingInWholePercents() {
    Path file = Checkout.example("portfolio.json");
    Document problem = Json.read(Source.of(file));
    Matrix q = Matrix.ofRows(problem.rows("quadratic"));
    double[] c = problem.numbers("linear");
    double least = Double.POSITIVE_INFINITY;
    for (int code = 0; code < 31 * 31 * 31 * 31; code++) {
      double[] x = {code % 31, code / 31 % 31, code / 961 % 31, code / 29_791, 100};
      x[4] -= x[0] + x[1] + x[2] + x[3];
      if (x[4] >= 0 && x[4] <= 30 && x[0] + x[1] <= 45) {
        double[] qx = q.times(x);
        least =
            Math.min(
                least,
                IntStream.range(0, 5).mapToDouble(j -> x[j] * (qx[j] / 2e4 + c[j] / 100)).sum());
      }
    }
    Document result = Run.of("solve", "custom", file, "--json").json();
    assertThat(result.number("objective")).isCloseTo(least, within(2e-6));
    assertThat(result.number("bound")).isLessThanOrEqualTo(least + 1e-15);
  }

  @Test
  void rangesRulesBlocksAndOverlapsMeanWhatTheySay() {
    // Entry 0 is thresholded towards 1, then held by the box; each pair is shortened by 2.5.
    Document solution =
        solve(
                """
                {'variables': 6, 'smooth': [{'type': 'squared', 'target': [9, 0.5, 3, 4, 1, 1]}],
                 'separable': [
                   {'type': 'l1', 'range': [0, 2], 'rules': [{'translate': 1}, {'scale': 2}]},
                   {'type': 'box', 'range': [0, 2], 'lower': '-inf', 'upper': [5, 'inf']},
                   {'type': 'l2', 'range': [2, 6], 'blockSize': 2, 'weight': 2.5}]}\
                """)
            .json()
            .document("solution");
    assertThat(solution.numbers("x"))
        .containsExactly(new double[] {5, 1, 1.5, 2, 0, 0}, within(1e-4));
    assertThat(solution.numbers("y")).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'identity': 3} | 1 2 4",
        "{'diagonal': [2, 0, -1]} | 2 0 -4",
        "{'differences': 3, 'order': 2} | 1",
        "{'grid': [3]} | 1 2 0",
        "{'graph': [[2, 0], [0, 1]], 'nodes': 3} | -3 1",
        "{'kronecker': [[[1], [2]], {'differences': 3}]} | 1 2 2 4",
        "{'stack': [{'transpose': [1, 1, 1]}, {'beside': [{'zeros': [1, 2]}, {'identity': 1}]}]} |"
            + " 7 4"
      })
  void aMatrixMayBeGivenByARule(String matrix, String image) {
    // With x pinned, the multipliers of half the squared norm are Ax.
    Document solution =
        solve(
                "{'variables': 3, 'separable': [{'type': 'equal', 'value': [1, 2, 4]}], 'coupled':"
                    + " [{'type': 'squared-l2', 'matrix': "
                    + matrix
                    + "}]}")
            .json()
            .document("solution");
    assertThat(solution.numbers("y"))
        .containsExactly(
            Arrays.stream(image.split(" ")).mapToDouble(Double::parseDouble).toArray(),
            within(1e-2));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "{'gird': [3]} | matrix.gird: unknown key 'gird'; did you mean 'grid'",
        "{'grid': [3], 'identity': 3} | exactly one of the keys",
        "{'grid': [3], 'order': 2} | matrix.order: it belongs with 'differences'",
        "{'graph': [[0, 1.5]], 'nodes': 3} | expected whole numbers",
        "{'stack': [{'identity': 3}, {'identity': 2}]} | matrix.stack: matrix 1 has 2 columns",
        "{'stack': [{'beside': [{'identity': -1}]}]} | matrix.stack[0].beside[0].identity: a matrix"
            + " cannot have"
      })
  void aFaultyRuleIsRefusedWithItsPath(String matrix, String message) {
    solve("{'variables': 3, 'coupled': [{'type': 'l1', 'matrix': " + matrix + "}]}")
        .assertRefused(message);
  }

  @Test
  void filesAreRelativeToTheProblemAndNeverOverwritten() throws IOException {
    Path vector =
        Files.writeString(
            folder.resolve("b.mtx"), "%%MatrixMarket matrix array real general\n2 1\n3\n-4\n");
    Path problem =
        Files.writeString(
            folder.resolve("p.json"),
            "{\"variables\": 2, \"smooth\": [{\"type\": \"squared\", \"target\": \"b.mtx\"}]}");
    assertThat(
            Run.of("solve", "custom", problem, "--json").json().document("solution").numbers("x"))
        .containsExactly(3, -4);
    Run.of("solve", "custom", problem, "--out", vector).assertRefused("would overwrite");
    Run.of("solve", "custom", problem, "--out", folder.resolve("result"));
    Run.of("predict", folder.resolve("result"), vector).assertRefused("does not predict");
  }

  @Test
  void aLinearTermWithNothingToHoldItIsUnbounded() {
    assertThat(solve("{'variables': 1, 'linear': [1]}").code()).isEqualTo(4);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'seperable': []|$.seperable: unknown key 'seperable'; did you mean 'separable'?",
        "'version': 2|$.version: this release reads version 1",
        "'linear': [1]|$.linear: expected 2 numbers, not 1",
        "'quadratic': [[1, 2], [2, 1]]|$.quadratic: Q is not convex",
        "'smooth': {}|$.smooth: expected an array of objects",
        "'smooth': [{}]|$.smooth[0].type: missing",
        "'smooth': [{'type': 'l1'}]|$.smooth[0].type: 'l1' belongs under 'separable' or 'coupled'",
        "'smooth': [{'type': 'squared', 'target': [1, 2, 3]}]|$.smooth[0]: the loss has parameters"
            + " for 3 rows",
        "'separable': [{'type': 'simplx'}]|$.separable[0].type: unknown operator 'simplx'; did you"
            + " mean 'simplex'?",
        "'separable': [{'type': 'l1', 'wieght': 1}]|$.separable[0].wieght: unknown key 'wieght';"
            + " did you mean 'weight'?",
        "'separable': [{'type': 'l1', 'weight': -1}]|$.separable[0].weight: 'weight' must be at"
            + " least 0",
        "'separable': [{'type': 'l1', 'weight': [1, -1]}]|must be at least 0, not -1.0 (entry 1)",
        "'separable': [{'type': 'l1', 'weight': true}]|$.separable[0].weight: expected a number",
        "'separable': [{'type': 'l2', 'weight': [1, 1]}]|l2 acts on a whole vector",
        "'separable': [{'type': 'l1', 'range': [1, 3]}]|$.separable[0].range: expected [from, to)",
        "'separable': [{'type': 'sorted-l1'}]|$.separable[0]: sorted-l1 needs 'weights'",
        "'separable': [{'type': 'l1', 'rules': [{'scale': 0}]}]|$.separable[0].rules[0]: 'scale'"
            + " must be positive",
        "'coupled': [{'type': 'equal', 'matrix': [[1, 2, 3]]}]|$.coupled[0].matrix: it has 3"
            + " columns for 2",
        "'coupled': [{'type': 'equal', 'matrix': [[1, 2], [3]]}]|$.coupled[0].matrix: row 1 has 1"
            + " entries",
        "'coupled': [{'type': 'equal', 'matrix': 'absent.mtx'}]|$.coupled[0].matrix: absent.mtx: no"
            + " such file",
        "'coupled': [{'type': 'equal', 'range': [0, 1]}]|$.coupled[0].range: unknown key"
      })
  void aMistakeIsRefusedWithItsPath(String part, String message) {
    solve("{'variables': 2, " + part + "}").assertRefused(message);
  }

  private static Run solve(String json) {
    return Run.withInput(json.replace('\'', '"'), "solve", "custom", "-", "--json", "--tol", 1e-9);
  }
}
