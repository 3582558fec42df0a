package io.smartcd.core.internal.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.Lines;
import io.smartcd.api.internal.SparseLines;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SparseLdlTest {
  @Test
  void itSolvesRandomQuasiDefiniteSystemsWithNodesLeftOut() {
    Random random = new Random(1);
    for (int trial = 0; trial < 50; trial++) {
      int half = 1 + trial;
      SparseMatrixBuilder entries = Matrix.sparse(2 * half, 2 * half);
      for (int k = 0; k < 3 * half; k++) {
        int i = random.nextInt(half);
        int j = half + random.nextInt(half);
        double value = random.nextGaussian();
        entries.add(i, j, value).add(j, i, value);
      }
      Matrix links = entries.build();
      SparseLines lines = (SparseLines) Lines.columnsOf(links);
      SparseLdl ldl = new SparseLdl(lines, MinimumDegree.order(lines, 1e9));
      for (int round = 0; round < 2; round++) {
        double[] diagonal =
            IntStream.range(0, 2 * half)
                .mapToDouble(i -> i < half ? 0.5 : -1.0 / random.nextInt(3))
                .toArray();
        double[] x =
            Arrays.stream(diagonal)
                .map(d -> Double.isFinite(d) ? random.nextGaussian() : 0)
                .toArray();
        double[] b = links.times(x);
        Arrays.setAll(b, i -> x[i] == 0 ? 0 : b[i] + diagonal[i] * x[i]);
        assertThat(ldl.analyse(diagonal, 1_000_000)).isTrue();
        ldl.factor(diagonal);
        ldl.solve(b);
        assertThat(b).containsExactly(x, within(1e-10));
      }
    }
  }

  @Test
  void theOrderKeepsAStarFreeOfFill() {
    SparseMatrixBuilder star = Matrix.sparse(50, 50);
    IntStream.range(1, 50).forEach(leaf -> star.add(0, leaf, 1).add(leaf, 0, 1));
    SparseLines lines = (SparseLines) Lines.columnsOf(star.build());
    assertThat(new SparseLdl(lines, MinimumDegree.order(lines, 1e9)).analyse(new double[50], 49))
        .isTrue();
    assertThat(new SparseLdl(lines, IntStream.range(0, 50).toArray()).analyse(new double[50], 49))
        .isFalse();
    assertThat(MinimumDegree.order(lines, 10)).isNull();
  }
}
