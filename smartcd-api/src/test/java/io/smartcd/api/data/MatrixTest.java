package io.smartcd.api.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MatrixTest {
  private static final double[][] ROWS = {{1, 0, 2}, {0, 0, 0}, {-3, 4, 0}, {0, 5, 6}};

  static Stream<Matrix> forms() {
    SparseMatrixBuilder sparse = Matrix.sparse(4, 3).add(3, 2, 1).add(3, 2, -1);
    Matrix.ofRows(ROWS).forEachNonzero(sparse::add);
    Matrix dense = Matrix.ofRows(ROWS);
    return Stream.of(
        dense,
        sparse.build(),
        new StoredMatrix(Lines.columnsOf(dense), false),
        new StoredMatrix(Lines.rowsOf(sparse.build()), true));
  }

  @ParameterizedTest
  @MethodSource("forms")
  void everyStorageIsTheSameMatrix(Matrix matrix) {
    for (int k = 0; k < 12; k++) {
      assertThat(matrix.get(k / 3, k % 3)).isEqualTo(ROWS[k / 3][k % 3]);
    }
    assertThat(matrix.times(new double[] {1, 10, 100})).containsExactly(201, 0, 37, 650);
    assertThat(matrix.transpose().times(new double[] {1, 2, 3, 4})).containsExactly(-8, 32, 26);
    Lines more = Lines.rowsOf(matrix).withLine(new double[] {0, 7, 0});
    assertThat(new StoredMatrix(more, true).times(new double[] {1, 1, 1}))
        .containsExactly(3, 0, 1, 11, 7);
  }

  @ParameterizedTest
  @MethodSource("forms")
  void aMatrixForOutputsAppliesToEachOutput(Matrix matrix) {
    Matrix product = matrix.forOutputs(2);
    double[] x = {1, 2, 10, 20, 100, 200};
    Lines columns = Lines.columnsOf(product);
    for (Matrix form :
        new Matrix[] {
          product, new StoredMatrix(columns, false), ((StoredMatrix) product).explicit()
        }) {
      assertThat(form.times(x)).containsExactly(201, 402, 0, 0, 37, 74, 650, 1300);
      assertThat(new double[] {form.get(5, 3), form.get(5, 2)}).containsExactly(4, 0);
    }
    assertThat(columns.squaredNorm(3)).isEqualTo(41);
    assertThat(columns.squaredNorm(3, new double[] {0, 1, 2, 3, 4, 5, 6, 7})).isEqualTo(255);
    assertThatThrownBy(() -> matrix.forOutputs(0)).isInstanceOf(InvalidInputException.class);
  }

  @Test
  void aMatrixKeepsItsOwnCopy() {
    double[] row = {1, 2};
    Matrix matrix = Matrix.ofRows(row);
    row[0] = 9;
    assertThat(matrix.get(0, 0)).isEqualTo(1);
  }

  @Test
  void badEntriesAreRefusedByPosition() {
    assertThatThrownBy(() -> Matrix.ofRows(new double[2], new double[3]))
        .hasMessage("row 1 has 3 entries but row 0 has 2");
    assertThatThrownBy(() -> Matrix.ofRows(new double[] {0, Double.NaN}))
        .hasMessage("row 0 must be finite, but entry 1 is NaN");
    assertThatThrownBy(() -> Matrix.sparse(2, 2).add(2, 0, 1))
        .hasMessage("entry (2, 0) is outside a 2 x 2 matrix");
    assertThatThrownBy(() -> Matrix.sparse(2, 2).add(1, 0, 1 / 0.0).build())
        .isInstanceOf(InvalidInputException.class);
  }
}
