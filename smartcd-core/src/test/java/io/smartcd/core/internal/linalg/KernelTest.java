package io.smartcd.core.internal.linalg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class KernelTest {
  @Test
  void theVectorKernelIsChosenWhenItsModuleIsPresent() {
    boolean present = ModuleLayer.boot().findModule("jdk.incubator.vector").isPresent();
    assertThat(DenseKernel.BEST.getClass().getSimpleName())
        .isEqualTo(present ? "VectorKernel" : "ScalarKernel");
  }

  @Test
  void bothKernelsMatchPlainLoopsAtEveryLength() {
    Random random = new Random(1);
    for (int length = 0; length < 40; length++) {
      double[] a = random.doubles(length, -1, 1).toArray();
      double[] w = random.doubles(length).toArray();
      double[] u = random.doubles(length, -1, 1).toArray();
      double[] z = random.doubles(length, -1, 1).toArray();
      for (DenseKernel kernel : List.of(DenseKernel.BEST, new ScalarKernel())) {
        assertThat(kernel.dot(a, u)).isCloseTo(sum(length, i -> a[i] * u[i]), within(1e-13));
        assertThat(kernel.dot(a, 0.3, u, z))
            .isCloseTo(sum(length, i -> a[i] * (0.3 * u[i] + z[i])), within(1e-13));
        assertThat(kernel.squaredNorm(a, w))
            .isCloseTo(sum(length, i -> w[i] * a[i] * a[i]), within(1e-13));
        double[] newU = u.clone();
        double[] newZ = z.clone();
        kernel.add(a, w, 2, newU, -3, newZ);
        assertThat(sum(length, i -> Math.abs(newU[i] - u[i] - 2 * w[i] * a[i]))).isLessThan(1e-13);
        assertThat(sum(length, i -> Math.abs(newZ[i] - z[i] + 3 * w[i] * a[i]))).isLessThan(1e-13);
      }
    }
  }

  @Test
  void bothKernelsMatchPlainLoopsOnTiles() {
    Random random = new Random(2);
    for (int length = 1; length < 40; length++) {
      int n = length;
      double[][] tile =
          Stream.generate(() -> random.doubles(n).toArray())
              .limit(DenseKernel.TILE)
              .toArray(double[][]::new);
      double[] u = random.doubles(n).toArray();
      double[] z = random.doubles(n).toArray();
      double[] panel = random.doubles(3 * n + 1).toArray();
      double[] factors = random.doubles(3 * DenseKernel.TILE).toArray();
      for (DenseKernel kernel : List.of(DenseKernel.BEST, new ScalarKernel())) {
        double[] single = new double[DenseKernel.TILE];
        double[] pairs = new double[2 * DenseKernel.TILE];
        double[] product = new double[n * DenseKernel.TILE];
        kernel.dots(u, tile, single);
        kernel.dots(tile, 0, u, z, 1, n, pairs);
        kernel.multiply(panel, 1, n, n, factors, 3, product);
        for (int t = 0; t < DenseKernel.TILE; t++) {
          double[] a = tile[t];
          int column = t;
          int row = random.nextInt(n);
          assertThat(single[t]).isCloseTo(sum(n, i -> a[i] * u[i]), within(1e-13));
          assertThat(pairs[2 * t]).isCloseTo(single[t] - a[0] * u[0], within(1e-13));
          assertThat(pairs[2 * t + 1])
              .isCloseTo(sum(n - 1, i -> a[i + 1] * z[i + 1]), within(1e-13));
          assertThat(product[t * n + row])
              .isCloseTo(
                  sum(3, k -> panel[1 + k * n + row] * factors[DenseKernel.TILE * k + column]),
                  within(1e-13));
        }
      }
    }
  }

  @Test
  void eachCombinationOfCalleesGetsOneCopyOfItsOwn() {
    DenseKernel first = copy(String.class);
    assertThat(first.getClass().isHidden()).isTrue();
    assertThat(copy(String.class)).hasSameClassAs(first);
    assertThat(copy(Integer.class)).doesNotHaveSameClassAs(first);
    assertThat(first.dot(new double[] {1, 2, 3}, new double[] {4, 5, 6})).isEqualTo(32);
  }

  private static DenseKernel copy(Class<?> callee) {
    return Specialiser.create(DenseKernel.class, ScalarKernel.class, List.of(callee));
  }

  private static double sum(int length, IntToDoubleFunction term) {
    return IntStream.range(0, length).mapToDouble(term).sum();
  }
}
