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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SparseLdlTest {
  @ParameterizedTest
  @CsvSource({"1, 3, 50", "2, 40, 6", "3, 150, 2"})
  void itSolvesRandomQuasiDefiniteSystemsWithNodesLeftOut(long seed, int linksANode, int trials) {
    Random random = new Random(seed);
    for (int trial = 0; trial < trials; trial++) {
      int half = linksANode * 3 + trial;
      SparseMatrixBuilder entries = Matrix.sparse(2 * half, 2 * half);
      for (int k = 0; k < linksANode * half; k++) {
        int i = random.nextInt(half);
        int j = half + random.nextInt(half);
        double value = random.nextGaussian();
        entries.add(i, j, value).add(j, i, value);
      }
      Matrix links = entries.build();
      boolean[] first = new boolean[2 * half];
      Arrays.fill(first, 0, half * (trial % 2), true);
      SparseLdl ldl =
          new SparseLdl(Supernodes.of(linesOf(links), first, 1e12, Long.MAX_VALUE), () -> false);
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
        ldl.factor(diagonal);
        ldl.solve(b);
        assertThat(b).containsExactly(x, within(1e-9));
      }
    }
  }

  @Test
  void aRepeatedEqualityIsLeftOut() {
    // min (a² + b²) / 2 with a + b = 2, said twice.
    Matrix links =
        Matrix.sparse(4, 4)
            .add(0, 2, 1)
            .add(1, 2, 1)
            .add(0, 3, 1)
            .add(1, 3, 1)
            .add(2, 0, 1)
            .add(2, 1, 1)
            .add(3, 0, 1)
            .add(3, 1, 1)
            .build();
    SparseLdl ldl =
        new SparseLdl(
            Supernodes.of(linesOf(links), new boolean[] {true, true, false, false}, 1e9, 99),
            () -> false);
    ldl.factor(new double[] {1, 1, -0.0, -0.0});
    double[] b = {0, 0, 2, 2};
    ldl.solve(b);
    assertThat(new double[] {b[0], b[1], b[2] + b[3]})
        .containsExactly(new double[] {1, 1, -1}, within(1e-12));
  }

  @Test
  void theOrderKeepsAStarFreeOfFillWithinItsLimits() {
    SparseMatrixBuilder star = Matrix.sparse(50, 50);
    IntStream.range(1, 50).forEach(leaf -> star.add(0, leaf, 1).add(leaf, 0, 1));
    SparseLines lines = linesOf(star.build());
    boolean[] first = new boolean[50];
    assertThat(Supernodes.of(lines, first, 1e9, 1000).entries()).isLessThan(250);
    assertThat(Supernodes.of(lines, first, 10, 1000)).isNull();
    first[0] = true;
    assertThat(Supernodes.of(lines, first, 1e9, 1000)).isNull();
  }

  @Test
  void aGridFillsFarLessThanItsBand() {
    int side = 60;
    SparseMatrixBuilder grid = Matrix.sparse(side * side, side * side);
    for (int cell = 0; cell < side * side; cell++) {
      for (int next : new int[] {cell % side + 1 < side ? cell + 1 : -1, cell + side}) {
        if (next >= 0 && next < side * side) {
          grid.add(cell, next, 1).add(next, cell, 1);
        }
      }
    }
    Supernodes layout =
        Supernodes.of(linesOf(grid.build()), new boolean[side * side], 1e9, Long.MAX_VALUE);
    assertThat(layout.entries()).isLessThan(side * side * side / 2);
  }

  private static SparseLines linesOf(Matrix matrix) {
    return (SparseLines) Lines.columnsOf(matrix);
  }
}
