package io.smartcd.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.Lines;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class PathKernelsTest {
  private final SplittableRandom random = new SplittableRandom(3);

  static Stream<DenseKernel> kernels() {
    return Stream.of(new ScalarKernel(), DenseKernel.BEST);
  }

  @ParameterizedTest
  @MethodSource("kernels")
  void expAndLogAreWithinAFewUlp(DenseKernel kernel) {
    double[] x =
        random
            .doubles(5003)
            .map(u -> Math.copySign(Math.pow(700, 2 * u - 1), random.nextDouble(-1, 1)))
            .toArray();
    double[] powers = x.clone();
    kernel.exp(powers);
    double[] small = Arrays.stream(powers).map(power -> Math.min(power, 1 / power)).toArray();
    double[] logs = new double[x.length];
    kernel.log1p(small, logs);
    for (int i = 0; i < x.length; i++) {
      assertThat(powers[i]).isCloseTo(StrictMath.exp(x[i]), within(2 * Math.ulp(powers[i])));
      assertThat(logs[i]).isCloseTo(StrictMath.log1p(small[i]), within(4 * Math.ulp(logs[i])));
    }
  }

  @ParameterizedTest
  @CsvSource({"3,40,true", "21,21,true", "21,37,true", "19,7,false"})
  void aGramMatrixIsTheSumOfProducts(int left, int right, boolean triangle) {
    double[][] columns =
        Stream.generate(() -> random.doubles(401).map(u -> u < 0.7 ? 0 : u).toArray())
            .limit(40)
            .toArray(double[][]::new);
    double[] weights = random.doubles(401, -1, 1).toArray();
    SparseMatrixBuilder sparse = Matrix.sparse(40, 401);
    Matrix.ofRows(columns).forEachNonzero(sparse::add);
    int[] lefts = IntStream.range(40 - left, 40).toArray();
    int[] rights = IntStream.range(40 - right, 40).toArray();
    for (Lines lines : List.of(new DenseLines(columns, 401), Lines.rowsOf(sparse.build()))) {
      double[][] gram = new ColumnFeatures(lines).gram(lefts, rights, weights, triangle);
      for (int l = 0; l < left; l++) {
        for (int r = 0; r < (triangle ? right - left + l + 1 : right); r++) {
          double[] a = columns[lefts[l]];
          double[] b = columns[rights[r]];
          assertThat(gram[l][r])
              .isCloseTo(
                  IntStream.range(0, 401).mapToDouble(i -> weights[i] * a[i] * b[i]).sum(),
                  within(1e-12));
        }
      }
    }
  }

  @Test
  void aFactorSolvesAfterRowsComeAndGo() {
    double[][] vectors =
        Stream.generate(() -> random.doubles(80, -1, 1).toArray())
            .limit(50)
            .toArray(double[][]::new);
    List<double[]> kept = new ArrayList<>();
    UpdatableCholesky factor = new UpdatableCholesky();
    for (int first = 0; first < vectors.length; first += 10) {
      kept.addAll(Arrays.asList(vectors).subList(first, first + 10));
      factor.append(
          10,
          (row, out) ->
              Arrays.setAll(out, other -> DenseLines.dot(kept.get(row), kept.get(other))));
      int gone = random.nextInt(kept.size());
      kept.remove(gone);
      factor.remove(gone);
    }
    double[] x = random.doubles(kept.size()).toArray();
    Matrix a = Matrix.ofRows(kept.toArray(double[][]::new));
    double[] b = a.times(a.transpose().times(x));
    factor.solve(b);
    assertThat(b).containsExactly(x, within(1e-10));
  }
}
