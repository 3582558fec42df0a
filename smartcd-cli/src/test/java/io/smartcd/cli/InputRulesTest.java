package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Document;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What the command makes of unusual input. In each text, a slash ends a line. */
class InputRulesTest {
  private static final String PROGRAM =
      "NAME é/OBJSENSE/ MAX/ROWS/ N c/ L r/COLUMNS/ x c 1.5 r 1/RHS/ b r 2/";

  @TempDir private Path folder;

  // Two points at the distance d give the SVM 2/d². With unit variance and the slope s, the lasso
  // gives αs − α²/2.
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "one feature and one row a class|svm|1 1:4/-1 1:0|0.125",
        "a zero row and zero columns|svm|1 3:4 5:0/-1|0.125",
        "duplicated rows|svm|1 1:4/1 1:4/-1/-1/1 1:4|0.125",
        "a constant feature|svm|1 1:4 2:7/-1 2:7|0.125",
        "only constant features|svm|1 1:7/-1 1:7|2",
        "scales 1e8 apart|svm|1 1:4e-4 2:4e4/-1 1:0|1.25e-9",
        "one feature|lasso --alpha=0.5|x,y/1,3/-1,-3|1.375",
        "zero, constant and equal columns, and equal rows|lasso"
            + " --alpha=0.5|a,b,c,d,y/0,7,1,1,3/0,7,-1,-1,-3/0,7,1,1,3/0,7,-1,-1,-3|1.375",
        "scales 1e8 apart|lasso"
            + " --alpha=0|a,b,y/1e-4,1e4,4/1e-4,-1e4,0/-1e-4,1e4,0/-1e-4,-1e4,0|0.5",
        "an optimum of 0|lasso|x,y/1,5/2,5|0",
        "one row|lasso|x,y/1,5|0",
        "an optimum of 0|svr|x,y/1,5/2,5|0",
        "an optimum of 0|quantile|x,y/0,1/1,3/2,5|0",
        "an optimum of 0|trend --lambda=1|1/2/3/4|0",
        "an optimum of 0|tv-l1 --shape=2 --lambda=1|a,b,y/1,0,5/0,1,5|0",
        "equal rows of two classes|logistic|a 1:1/b 1:1|0.6931471805599453",
        "an empty row, a free column and an optimum of 0|lp|ROWS/ N c/ L r/ G s/COLUMNS/ x c 1 s 1/"
            + " y c 0/BOUNDS/ FR b y/ENDATA|0",
        "no rows|lp|ROWS/ N c/COLUMNS/ x c -1/BOUNDS/ UP b x 3/ENDATA|-3"
      })
  void oddButValidProblemsAreSolved(String oddity, String problem, String text, double optimum) {
    Document result = solve(problem, text).json();
    assertThat(result.text("status")).as(oddity).isEqualTo("optimal");
    assertThat(result.number("objective"))
        .as(oddity)
        .isCloseTo(optimum, within(optimum == 0 ? 1e-6 : 2e-6 * Math.abs(optimum)));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "svm|1 1:1/1.0 1:2|class",
        "logistic|x,y/1,a/2,a|class",
        "svr --C=-1|x,y/1,1/2,2|must be positive",
        "tv-l1 --shape=2,2 --lambda=1|a,b,y/1,2,3|2 features, but the grid has 4 cells",
        "lasso --groups=1,1,2|a,b,y/1,2,3|groups",
        "qp|ROWS/ N c/COLUMNS/ x c 1/QUADOBJ/ x x -1/ENDATA|not convex",
        "lp|ROWS/ N c/COLUMNS/ x c inf/ENDATA|standard input: line 4: a coefficient must be finite",
        "trend --lambda=1|level|standard input: it has no rows",
        "custom|{\"variables\": 2147483647}|do not fit the heap",
        "custom|{\"variables\": 1, \"linear\": \"\\u0000\"}|not a file's name"
      })
  void senselessInputIsRefusedAndNothingIsWritten(String problem, String text, String cause) {
    solve(problem, text, "--out", folder.resolve("model")).assertRefused(cause);
    assertThat(folder).isEmptyDirectory();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "svm|thé 1:4//ash 1:0|0.125",
        "svm|été;y//4,0;1/0;0|0.125",
        "lp|" + PROGRAM + "/ENDATA|3",
        "custom|{\"description\": \"é\",//\"variables\": 1, \"linear\": -3, \"quadratic\":"
            + " [[1]]}|-4.5"
      })
  void everyReaderTakesEveryEncodingInAnyLocale(String problem, String text, double optimum)
      throws IOException {
    Locale before = Locale.getDefault();
    // Turkish has a decimal comma, and its own capital of i.
    Locale.setDefault(Locale.forLanguageTag("tr"));
    try {
      for (byte[] bytes :
          new byte[][] {
            ("\uFEFF" + text).replace("/", "\r\n").getBytes(StandardCharsets.UTF_8),
            text.replace("/", "\r\n").getBytes(StandardCharsets.UTF_16),
            text.replace('/', '\r').getBytes("windows-1252")
          }) {
        for (Path file :
            new Path[] {Files.write(folder.resolve("plain"), bytes), packed(bytes, 1)}) {
          assertThat(Run.of("solve", problem, file, "--json").json().number("objective"))
              .isCloseTo(optimum, within(1e-5));
        }
      }
    } finally {
      Locale.setDefault(before);
    }
  }

  @Test
  void theExtensionComesBeforeTheContentAndTheOptionBeforeBoth() throws IOException {
    Path file = Files.writeString(folder.resolve("rows.CSV"), "1 1:4 2:1\n-1 1:0 2:1\n");
    Run.of("solve", "svm", file).assertRefused("every row has the label 2:1");
    assertThat(Run.of("solve", "svm", file, "--format", "LIBSVM").code()).isZero();
  }

  @ParameterizedTest
  @CsvSource({"+1,-1", "1.0,0", "2,1", "10,9", "yes,no"})
  void theLargerLabelIsPositiveInEitherOrderOfRows(String larger, String smaller) {
    for (String text : new String[] {larger + " 1:4/" + smaller, smaller + "/" + larger + " 1:4"}) {
      assertThat(solve("svm", text).json().document("solution").numbers("coefficients"))
          .containsExactly(new double[] {0.5}, within(1e-3));
    }
  }

  @Test
  void aModelOfHashedFeaturesPredictsRowsThatLackThem() {
    Path model = folder.resolve("model");
    solve("svm", "yes 900000000000:4/no 7:0", "--out", model);
    assertThat(Run.withInput("8:9\n900000000000:3\n", "predict", model, "-").out())
        .isEqualTo("no\nyes\n");
    assertThat(
            Run.withInput("no\n", "predict", model, "-", "--format=libsvm", "--json")
                .json()
                .texts("predictions"))
        .containsExactly("no");
  }

  @ParameterizedTest
  @ValueSource(strings = {"0.01\n0.01\n", "\"weight\"\r\n0.01\r\n0.01", ",w\n0,0.01\n1,0.01\n"})
  void weightsAreATableOfOneColumn(String text) throws IOException {
    Path weights = Files.writeString(folder.resolve("weights"), text);
    // Both multipliers stop at C = 0.01, which leaves 2C − (4C)²/2.
    assertThat(solve("svm", "1 1:4/-1", "--weights", weights).json().number("objective"))
        .isCloseTo(0.0192, within(1e-7));
    solve("svm", "1 1:4/-1/-1", "--weights", weights).assertRefused("2 row weights for 3 rows");
  }

  @Test
  void aDecompressionBombAndDeepJsonAreRefused() throws IOException {
    byte[] comment = ("*".repeat(1 << 20) + "\n").getBytes(StandardCharsets.US_ASCII);
    Run.of("solve", "lp", packed(comment, 70)).assertRefused("expands over", "decompress it first");
    solve("custom", "{\"a\":".repeat(100_000)).assertRefused("depth");
  }

  private Path packed(byte[] bytes, int times) throws IOException {
    Path file = folder.resolve("packed");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(file))) {
      for (int k = 0; k < times; k++) {
        out.write(bytes);
      }
    }
    return file;
  }

  private static Run solve(String problem, String text, Object... options) {
    return Run.withInput(
        text.replace('/', '\n'),
        Stream.concat(
                Stream.of(("solve " + problem + " - --json").split(" ", -1)), Stream.of(options))
            .toArray());
  }
}
