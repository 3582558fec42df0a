package io.smartcd.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Matrix;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MatrixMarketTest {
  @TempDir private Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "coordinate real general|% note;;2 3 3;2 3 -1.5;1 1 1;1 1 2|[[3.0, 0.0, 0.0], [0.0, 0.0,"
            + " -1.5]]",
        "COORDINATE Pattern Symmetric|2 2 2;1 1;2 1|[[1.0, 1.0], [1.0, 0.0]]",
        "coordinate integer skew-symmetric|2 2 1;2 1 4|[[0.0, -4.0], [4.0, 0.0]]",
        "array real general|2 2;1;2;3;4|[[1.0, 3.0], [2.0, 4.0]]",
        "array real symmetric|2 2;1;2;3|[[1.0, 2.0], [2.0, 3.0]]",
        "array real skew-symmetric|2 2;5|[[0.0, -5.0], [5.0, 0.0]]"
      })
  void everyLayoutAndSymmetryIsRead(String kind, String lines, String expected) throws IOException {
    Matrix matrix = read(kind, lines);
    double[][] rows = new double[matrix.rows()][matrix.columns()];
    matrix.forEachNonzero((i, j, value) -> rows[i][j] = value);
    assertThat(Arrays.deepToString(rows)).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "coordinate real|1 1 0|line 1: a Matrix Market file starts with",
        "coordinate complex general|1 1 0|line 1: the field 'complex'",
        "coordinate real general|2 2|line 2: the number of entries is missing",
        "coordinate real symmetric|2 3 0|line 2: a symmetric matrix must be square",
        "array real general|2000000000 2000000000|line 2: a matrix of this size does not fit",
        "coordinate real general|2 2 1;0 1 1|line 3: the row must be from 1 to 2",
        "coordinate real general|2 2 1;1 1|line 3: the value is missing",
        "coordinate real general|2 2 1;1 1 nan|line 3: 'nan' is not a finite number",
        "coordinate pattern general|2 2 1;1 1 7|line 3: expected the end of the line",
        "coordinate real general|2 2 2000000000;1 1 1|the file ends after 1 of its 2000000000",
        "coordinate real general|2 2 1;1 1 1;2 2 1|line 4: there are more entries",
        "coordinate real symmetric|2 2 2;2 1 1;1 2 1|line 4: a symmetric file lists one triangle"
      })
  void aMalformedFileIsRefusedWithItsLine(String kind, String lines, String message) {
    assertThatThrownBy(() -> read(kind, lines))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  @Test
  void aCommentMayBeOneLongWord() throws IOException {
    String rule = "%" + "-".repeat(100_000);
    assertThat(read("array real general", rule + ";1 1;" + rule + ";7").get(0, 0)).isEqualTo(7);
  }

  private Matrix read(String kind, String lines) throws IOException {
    String text = "%%MatrixMarket matrix " + kind + "\n" + lines.replace(";", "\r\n");
    return Matrices.read(Files.writeString(folder.resolve("a.mtx"), text));
  }
}
