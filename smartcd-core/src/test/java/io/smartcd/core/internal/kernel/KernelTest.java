package io.smartcd.core.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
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
