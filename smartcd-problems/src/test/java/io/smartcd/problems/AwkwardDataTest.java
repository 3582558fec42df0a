package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Certificate;
import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Data on which plain coordinate descent, or a careless certificate, never finishes. */
class AwkwardDataTest {
  private final Random random = new Random(1);

  @Test
  void timestampsFitAsTheyWouldFromZero() {
    double[][] x = gaussian(60, 3);
    Arrays.stream(x).forEach(row -> row[2] = random.nextInt(100));
    double[] y = signs(x);
    Dataset near = dataset(x, y);
    Arrays.stream(x).forEach(row -> row[2] += 1.7e9);
    for (Trainer<?> trainer : trainers(false)) {
      assertThat(certified(trainer, dataset(x, y)).objective())
          .isCloseTo(certified(trainer, near).objective(), withinPercentage(2e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-200, 1e200})
  void standardisingRemovesAnyUnit(double unit) {
    double[][] x = gaussian(30, 3);
    double[] y = signs(x);
    Dataset plain = dataset(x, y);
    Arrays.stream(x).forEach(row -> row[0] *= unit);
    for (Trainer<?> trainer : trainers(true)) {
      assertThat(certified(trainer, dataset(x, y)).objective())
          .isCloseTo(certified(trainer, plain).objective(), withinPercentage(2e-4));
    }
  }

  @Test
  void featuresThatExplainNothingAreCertifiedWithNoPenalty() {
    double[][] x = new double[12][];
    Arrays.setAll(x, i -> new double[] {0.1 * (i / 3), Math.sin(i / 3)});
    Dataset data =
        dataset(x, IntStream.range(0, 12).mapToDouble(i -> i % 3 == 0 ? 1 : -1).toArray());
    // The targets' variance is 8 / 9.
    assertThat(certified(Lasso.builder().alpha(0).build(), data).objective())
        .isCloseTo(4.0 / 9, withinPercentage(1e-4));
    assertThat(certified(TvL1.builder().l1Ratio(0).build(), data).objective())
        .isCloseTo(12 * 4.0 / 9, withinPercentage(1e-4));
  }

  @Test
  void aWideGroupLassoWithATinyAlphaHasABound() {
    double[][] x = gaussian(10, 30);
    Lasso lasso =
        Lasso.builder()
            .alpha(1e-7)
            .groups(IntStream.range(0, 30).map(j -> j / 5).toArray())
            .build();
    assertThat(certified(lasso, dataset(x, signs(x))).kind())
        .isEqualTo(Certificate.Kind.DUALITY_GAP);
  }

  @Test
  void classesThatAConstrainedFitSeparatesHaveAnOptimumOfZero() {
    double[][] x = gaussian(20, 3);
    double[] y = Arrays.stream(x).mapToDouble(row -> row[0] > row[1] ? 1 : -1).toArray();
    Logistic logistic = Logistic.builder().alpha(0).sumTo(1).build();
    assertThat(certified(logistic, dataset(x, y)).objective()).isLessThan(1e-10);
  }

  private static List<Trainer<?>> trainers(boolean standardize) {
    return List.of(
        Svm.builder().standardize(standardize).build(),
        Svr.builder().standardize(standardize).build(),
        Lasso.builder().standardize(standardize).build(),
        Logistic.builder().standardize(standardize).build(),
        Quantile.builder().standardize(standardize).build());
  }

  private static Certificate certified(Trainer<?> trainer, Dataset data) {
    Fit<?> fit = trainer.fit(data, SolveOptions.builder().maxEpochs(50_000).build());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    return fit.certificate();
  }

  private double[][] gaussian(int rows, int width) {
    double[][] x = new double[rows][width];
    Arrays.stream(x).forEach(row -> Arrays.setAll(row, j -> random.nextGaussian()));
    return x;
  }

  private double[] signs(double[][] x) {
    return Arrays.stream(x).mapToDouble(row -> row[0] > random.nextGaussian() ? 1 : -1).toArray();
  }

  private static Dataset dataset(double[][] x, double[] y) {
    return Dataset.of(Matrix.ofRows(x), Targets.of(y));
  }
}
