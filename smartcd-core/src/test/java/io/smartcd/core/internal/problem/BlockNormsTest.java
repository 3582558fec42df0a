package io.smartcd.core.internal.problem;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.Problem;
import io.smartcd.api.data.Matrix;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import org.junit.jupiter.api.Test;

class BlockNormsTest {
  @Test
  void aBlocksConstantIsItsLargestEigenvalueInTheMetric() {
    // With H = diag(1, 4), H^-½ M'M H^-½ = [[5, 4], [4, 5]], whose eigenvalues are 9 and 1.
    Matrix m = Matrix.ofRows(new double[] {2, 2, 3}, new double[] {1, 4, 0});
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(), m)
            .coupled(Penalties.l1(1), m)
            .blocks(2, 1)
            .metric(1, 4, 2)
            .build();
    Curvatures curvatures = Curvatures.of(new CompiledProblem(problem));
    assertThat(curvatures.smooth()[0]).isBetween(9.0, 9.1);
    assertThat(curvatures.smooth()[1]).isEqualTo(4.5);
    assertThat(curvatures.coupling()).isEqualTo(curvatures.smooth());
  }
}
