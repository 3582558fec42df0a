package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StandardizingTest {
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withNoInterceptFeaturesAreOnlyDividedByTheirDeviations(boolean sparse) {
    // The deviations are 4, 0 and 2: half are 6 and half 14; all are 3; a fifth are 5.
    double[][] raw = new double[40][];
    Arrays.setAll(raw, i -> new double[] {6 + 8 * (i % 2), 3, i % 5 == 0 ? 5 : 0});
    double[][] scaled = new double[40][];
    Arrays.setAll(scaled, i -> new double[] {raw[i][0] / 4, 3, raw[i][2] / 2});
    Random random = new Random(1);
    Targets y =
        Targets.of(
            Arrays.stream(raw)
                .mapToDouble(a -> a[0] + a[2] + 4 * random.nextGaussian() > 9 ? 5 : 2)
                .toArray());
    SparseMatrixBuilder entries = Matrix.sparse(40, 3);
    Matrix.ofRows(raw).forEachNonzero(entries::add);
    Dataset data = Dataset.of(sparse ? entries.build() : Matrix.ofRows(raw), y);
    for (int k = 0; k < trainers(true).size(); k++) {
      Fit<?> fit = trainers(true).get(k).fit(data, SolveOptions.defaults());
      Fit<?> byHand =
          trainers(false).get(k).fit(Dataset.of(Matrix.ofRows(scaled), y), SolveOptions.defaults());
      assertThat(fit.optimalModel().toDocument().number("intercept")).isEqualTo(0.0);
      assertThat(fit.certificate().objective())
          .isCloseTo(byHand.certificate().objective(), withinPercentage(1e-3));
    }
  }

  private static List<Trainer<?>> trainers(boolean standardize) {
    return List.of(
        Lasso.builder().intercept(false).standardize(standardize).build(),
        Logistic.builder().intercept(false).standardize(standardize).build(),
        Quantile.builder().alpha(0.01).intercept(false).standardize(standardize).build(),
        Svm.builder().intercept(false).standardize(standardize).build(),
        Svr.builder().intercept(false).standardize(standardize).build(),
        TvL1.builder().intercept(false).standardize(standardize).build());
  }
}
