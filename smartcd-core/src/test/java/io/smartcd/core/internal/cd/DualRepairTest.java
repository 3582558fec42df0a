package io.smartcd.core.internal.cd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Point;
import io.smartcd.api.Problem;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.internal.certificate.GeneralCertifier;
import io.smartcd.core.internal.problem.CompiledProblem;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DualRepairTest {
  @Test
  void itSpreadsOneSlopesExcessOverItsNeighbours() {
    // At x = 0 the first slope is 3 against a limit of 1, and the differences can carry the rest.
    SparseMatrixBuilder differences = Matrix.sparse(3, 4);
    IntStream.range(0, 3).forEach(i -> differences.add(i, i, -1).add(i, i + 1, 1));
    double[] target = {3, 0, 0, 0};
    CompiledProblem compiled =
        new CompiledProblem(
            Problem.builder()
                .smooth(Losses.squared(target), Matrix.identity(4))
                .separable(Penalties.l1(1))
                .coupled(Penalties.l1(2.5), differences.build())
                .build());
    Point start = Point.of(new double[4], new double[3]);
    Point repaired = new DualRepair(compiled).repair(start, Vectors.scaled(-1, target), 1e6);
    GeneralCertifier certifier = new GeneralCertifier(compiled, 1e-6, () -> false);
    assertThat(certifier.certify(start).bound().orElseThrow()).isCloseTo(2.5, within(1e-12));
    assertThat(certifier.certify(repaired).bound().orElseThrow()).isCloseTo(4.5, within(1e-9));
  }
}
