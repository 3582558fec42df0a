package io.smartcd.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.SmartCd;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CoupledProblemsTest {
  static List<CoupledProblems.Instance> problems() {
    return CoupledProblems.of(0.02);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void eachIsFeasibleAndBoundedAndItsFileHasEveryEntry(CoupledProblems.Instance instance) {
    List<ConicTerm> terms = instance.terms();
    assertThat(SmartCd.create().solve(ConicTerm.problem(terms)).status())
        .as(instance.name())
        .isEqualTo(Status.OPTIMAL);
    List<double[]> parts = ConicTerm.numbers(terms).toList();
    for (int k = 0; k < terms.size(); k++) {
      Matrix matrix = terms.get(k).matrix();
      double[] entries = parts.get(2 + 4 * k);
      double[] sums = new double[matrix.rows()];
      for (int e = 0; e < entries.length; e += 3) {
        sums[(int) entries[e]] += entries[e + 2];
      }
      assertThat(sums)
          .containsExactly(matrix.times(Vectors.filled(matrix.columns(), 1)), within(1e-12));
    }
  }
}
