package io.smartcd.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Document;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BenchTest {
  private static final String RACE =
      """
      {'name': 'lp', 'title': '<script>', 'optimum': 2, 'axis': 'epochs', 'epochs': 3000, 'seeds': 2,
       'measures': ['infeasibility'], 'slope': true,
       'inputs': [{'label': 'absent', 'files': ['absent.mps'], 'problem': ['lp', '{0}']},
                  {'label': 'built in', 'substitute': true, 'problem': ['degenerate-lp', '--rows', '5']}],
       'download': 'ask for it',
       'entrants': [{'solver': 'smart-cd-paper', 'grid': {'beta': [1e9, 1]}}, {'solver': 'fista'}]}\
      """;

  @TempDir private Path folder;
  private final StringWriter err = new StringWriter();

  @Test
  void aUsersSuiteIsSearchedRunScoredAndReported() throws IOException {
    assertThat(run(RACE)).as(err.toString()).isZero();
    Document race = results().documents("races").get(0);
    assertThat(results().flag("complete")).isTrue();
    assertThat(race.flag("substitute")).isTrue();
    Document row = race.documents("rows").get(0);
    assertThat(row.document("options").number("beta")).isEqualTo(1);
    assertThat(row.documents("runs")).hasSize(2);
    // Theorem 3.4 bounds the infeasibility by a multiple of 1 / k.
    assertThat(row.documents("runs").get(0).numbers("slopes")[0]).isCloseTo(-1, within(0.2));
    assertThat(folder.resolve("out").resolve(row.documents("runs").get(1).text("trace")))
        .content()
        .startsWith("epochs,seconds");
    assertThat(race.documents("rows").get(1).text("refusal")).contains("curvature");
    assertThat(folder.resolve("out/index.html"))
        .content()
        .contains("&lt;script&gt;", "<svg", "ask for it")
        .doesNotContain("<script>", "src=", "href=");
  }

  @Test
  void aRunThatStopsEarlyKeepsItsFinishedRows() throws IOException {
    assertThat(run(RACE + ", {'name': 'broken', 'like': 'lp', 'arguments': ['--variables', '1']}"))
        .isEqualTo(2);
    assertThat(results().flag("complete")).isFalse();
    assertThat(results().documents("races").get(0).documents("rows")).hasSize(2);
    assertThat(folder.resolve("out/index.html")).content().contains("has not finished");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "'seeds': 2|'seed': 2|$.races[0].seed: unknown key 'seed'; did you mean 'seeds'?",
        "'fista'|'fister'|$.races[0].entrants[1]: unknown solver 'fister'",
        "[1e9, 1]|[-1]|'beta' must be positive",
        "'name': 'lp'|'name': '../lp'|$.races[0].name",
        "'epochs': 3000|'epochs': 0|$.races[0].epochs: expected a positive number"
      })
  void aMistakeInASuiteIsRefusedBeforeAnyRace(String right, String wrong, String message)
      throws IOException {
    assertThat(run(RACE.replace(right, wrong))).isEqualTo(2);
    assertThat(err.toString()).contains(message).hasLineCount(1);
  }

  private int run(String races) throws IOException {
    Path suite =
        Files.writeString(
            folder.resolve("suite.json"), ("{'races': [" + races + "]}").replace('\'', '"'));
    return Main.run(
        new PrintWriter(new StringWriter()),
        new PrintWriter(err, true),
        false,
        suite.toString(),
        "--out",
        folder.resolve("out").toString());
  }

  private Document results() {
    return Json.read(Source.of(folder.resolve("out/results.json")));
  }
}
