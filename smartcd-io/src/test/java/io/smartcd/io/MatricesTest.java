package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatricesTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "a.csv|1,2/3,4|[[1.0, 2.0], [3.0, 4.0]]",
        "a.csv|,u,v/p,1,2/q,3,4|[[1.0, 2.0], [3.0, 4.0]]",
        "a.csv|u;v/1,5;2/3;4|[[1.5, 2.0], [3.0, 4.0]]",
        "a.txt|1e0 2/3 4|[[1.0, 2.0], [3.0, 4.0]]",
        "a.txt|1/-2.5/3|[[1.0], [-2.5], [3.0]]",
        "a.csv|cost/1/2|[[1.0], [2.0]]",
        "a|4, 5, 6|[[4.0, 5.0, 6.0]]",
        "a|4 5|[[4.0, 5.0]]",
        "a|7|[[7.0]]",
        "a.csv|%%MatrixMarket matrix array real general/1 2/4/5|[[4.0, 5.0]]"
      })
  void aTableOrAListIsAMatrix(String name, String lines, String expected) throws IOException {
    Matrix matrix = read(name, lines);
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    matrix.forEachNonzero((i, j, value) -> rows[i][j] = value);
    assertThat(Arrays.deepToString(rows)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "u,v/1,red/2,blue/3,red|is not a number",
        "u,v/1,2/3,NA|missing",
        "u,v/1,2/3,inf|not finite"
      })
  void aCellThatIsNoNumberIsRefusedWithoutTheOptionsOfADataSet(String lines, String message) {
    assertThatThrownBy(() -> read("a.csv", lines))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message)
        .hasMessageNotContaining(" --");
  }

  private Matrix read(String name, String lines) throws IOException {
    return Matrices.read(Files.writeString(folder.resolve(name), lines.replace('/', '\n')));
  }
}
