package io.smartcd.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.SparseLines;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PreciseLdlTest {
  @Test
  void itSolvesASystemWhoseNormalEquationsAreSingularInDoubles() {
    // Least squares on the columns (1, 1, 1) and (1, 1 + e, 1 − e), whose exact fit is (3, −2).
    double e = 0x1p-35;
    double[][] rows = {{1, 1}, {1, 1 + e}, {1, 1 - e}};
    SparseMatrixBuilder links = Matrix.sparse(5, 5);
    double[] b = new double[5];
    for (int i = 0; i < 3; i++) {
      b[2 + i] = 3 * rows[i][0] - 2 * rows[i][1];
      for (int j = 0; j < 2; j++) {
        links.add(2 + i, j, rows[i][j]).add(j, 2 + i, rows[i][j]);
      }
    }
    boolean[] rowsFirst = {false, false, true, true, true};
    Ldl ldl =
        new PreciseLdl(
            Supernodes.of((SparseLines) Lines.columnsOf(links.build()), rowsFirst, 1e9, 99));
    ldl.factor(new double[] {0, 0, -1, -1, -1});
    ldl.solve(b);
    assertThat(b).containsExactly(new double[] {3, -2, 0, 0, 0}, within(1e-9));
  }

  @Test
  void itSolvesRandomSparseSystemsWithNodesLeftOut() {
    Random random = new Random(2);
    for (int half = 5; half < 80; half += 7) {
      int n = 2 * half;
      SparseMatrixBuilder entries = Matrix.sparse(n, n);
      for (int k = 0; k < 4 * half; k++) {
        int i = random.nextInt(half);
        int j = half + random.nextInt(half);
        double value = random.nextGaussian();
        entries.add(i, j, value).add(j, i, value);
      }
      Matrix links = entries.build();
      double[] diagonal =
          IntStream.range(0, n)
              .mapToDouble(i -> 2 * i < n ? 0.5 : -1.0 / random.nextInt(3))
              .toArray();
      double[] x =
          Arrays.stream(diagonal)
              .map(d -> Double.isFinite(d) ? random.nextGaussian() : 0)
              .toArray();
      double[] b = links.times(x);
      Arrays.setAll(b, i -> x[i] == 0 ? b[i] : b[i] + diagonal[i] * x[i]);
      Ldl ldl =
          new PreciseLdl(
              Supernodes.of(
                  (SparseLines) Lines.columnsOf(links), new boolean[n], 1e12, Long.MAX_VALUE));
      ldl.factor(diagonal);
      ldl.solve(b);
      assertThat(b).containsExactly(x, within(1e-12));
    }
  }
}
