package io.smartcd.bench.peers;

import io.smartcd.api.Formulation;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.core.SmartCd;
import io.smartcd.problems.Lasso;
import io.smartcd.problems.Logistic;
import io.smartcd.problems.Programming;
import io.smartcd.problems.Quantile;
import io.smartcd.problems.Svm;
import io.smartcd.problems.Svr;
import io.smartcd.problems.Trend;
import io.smartcd.problems.TvL1;
import java.util.List;

/**
 * Solves small problems of several kinds, so that the JIT has seen many operators. In a JVM that
 * has seen just one, every call inlines, which flatters the solver.
 */
final class WarmUp {
  private static final int EPOCHS = 300;

  private WarmUp() {}

  static void solveOtherProblems(int repeats) {
    Dataset dense = Generated.heavyTailed(200, 24);
    Dataset sparse = Generated.text(10_000);
    List<Formulation<?>> problems =
        List.of(
            Svr.builder().build().formulate(dense),
            Svm.builder().build().formulate(sparse),
            Lasso.builder().l1Ratio(0.5).build().formulate(dense),
            Lasso.builder().alpha(1e-3).nonnegative(true).build().formulate(sparse),
            Logistic.builder().alpha(1e-3).build().formulate(sparse),
            Quantile.builder().alpha(0.01).build().formulate(dense),
            TvL1.builder()
                .isotropic(true)
                .build()
                .formulate(dense.withColumns(Columns.onGrid(Grid.of(4, 6)))),
            Trend.builder().build().formulate(dense.targets().orElseThrow().numbers()),
            Programming.formulate(Programming.degenerate(10, 50)));
    for (int seed = 0; seed < repeats; seed++) {
      SolveOptions options = SolveOptions.builder().seed(seed).maxEpochs(EPOCHS).build();
      problems.forEach(problem -> problem.solve(SmartCd.create(), options));
    }
  }
}
