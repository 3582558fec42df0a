package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Matrix;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RoundedQuadraticTest {
  private final List<String> warnings = new ArrayList<>();

  @ParameterizedTest
  @CsvSource({"%.6g,1,0,1e-3", "%.6g,-1,3,1e-3", "%.4e,1,3,1e-2", "%.6f,1,0,1e-4"})
  void aRoundedSingularCovarianceBecomesConvex(String format, int sense, int spread, double share) {
    int n = 40;
    Random random = new Random(3);
    double[][] factors = new double[n][];
    StringBuilder entries = new StringBuilder();
    double[][] printed = new double[n][n];
    for (int i = 0; i < n; i++) {
      double unit = Math.pow(10, spread * random.nextDouble(-1, 1));
      factors[i] = random.doubles(8, -unit, unit).toArray();
      for (int j = 0; j <= i; j++) {
        double product = Matrix.ofRows(factors[i]).times(factors[j])[0];
        String text = String.format(Locale.ROOT, format, sense * product);
        printed[i][j] = Double.parseDouble(text);
        printed[j][i] = printed[i][j];
        entries.append("/ x" + i + " x" + j + " " + text);
      }
    }
    Matrix q = read(n, sense, entries.toString());
    assertThat(hasCholeskyFactor(Matrix.ofRows(printed), sense)).isFalse();
    assertThat(hasCholeskyFactor(q, sense)).isTrue();
    q.forEachNonzero(
        (i, j, value) ->
            assertThat(value).isCloseTo(printed[i][j], within(i == j ? share * sense * value : 0)));
    assertThat(warnings).singleElement().asString().contains("within the rounding", "certificate");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2", "1.1", "1.00010", "1.000001000", "1", "0.333333", "1e-99999999999"})
  void aQThatIsConvexOrBeyondItsRoundingIsLeftAlone(String entry) {
    Matrix q = read(2, 1, "/ x0 x0 1/ x1 x1 1/ x0 x1 " + entry);
    assertThat(q.times(new double[] {1, 0})).containsExactly(1, Double.parseDouble(entry));
    assertThat(warnings).isEmpty();
  }

  private static boolean hasCholeskyFactor(Matrix q, int sense) {
    double[][] factor = new double[q.rows()][q.rows()];
    for (int i = 0; i < factor.length; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = sense * q.get(i, j);
        for (int k = 0; k < j; k++) {
          rest -= factor[i][k] * factor[j][k];
        }
        factor[i][j] = i == j ? Math.sqrt(rest) : rest / factor[j][j];
      }
    }
    return factor[factor.length - 1][factor.length - 1] > 0;
  }

  private Matrix read(int n, int sense, String entries) {
    StringBuilder text = new StringBuilder(sense > 0 ? "" : "OBJSENSE MAX/");
    text.append("ROWS/ N c/COLUMNS");
    for (int j = 0; j < n; j++) {
      text.append("/ x" + j + " c 1");
    }
    byte[] file =
        (text + "/QUADOBJ" + entries + "/ENDATA")
            .replace('/', '\n')
            .getBytes(StandardCharsets.UTF_8);
    return Programs.read(new ByteArrayInputStream(file), "p", warnings::add)
        .quadratic()
        .orElseThrow();
  }
}
