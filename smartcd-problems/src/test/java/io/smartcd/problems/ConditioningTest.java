package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Fits whose columns are nearly dependent, against the same model in a basis where they are not.
 */
class ConditioningTest {
  private static final SolveOptions BOUNDED = SolveOptions.builder().maxEpochs(50_000).build();

  @Test
  void powersOfTheYearFitAsPowersOfItsDistanceFromTheMiddle() {
    Random random = new Random(1);
    double[] years = IntStream.range(0, 150).mapToDouble(i -> 1995 + i / 5).toArray();
    Targets y =
        Targets.of(
            Arrays.stream(years)
                .map(year -> random.nextGaussian() < Math.sin(year / 5) ? 1 : 0)
                .toArray());
    DoubleFunction<Fit<?>> fit =
        middle ->
            Logistic.builder()
                .alpha(0)
                .build()
                .fit(
                    Dataset.of(
                        Matrix.ofRows(
                            Arrays.stream(years)
                                .mapToObj(
                                    year ->
                                        IntStream.rangeClosed(1, 4)
                                            .mapToDouble(k -> Math.pow(year - middle, k))
                                            .toArray())
                                .toArray(double[][]::new)),
                        y),
                    BOUNDED);
    assertSameOptimum(fit.apply(0), fit.apply(2010).certificate().objective());
  }

  @Test
  void twoCloseTimestampsFitAsTheirRotation() {
    // ‖w‖ is blind to a rotation, and the intercept to the first time.
    Random random = new Random(2);
    double[][] times = new double[200][];
    double[][] rotated = new double[times.length][];
    double[] y = new double[times.length];
    for (int i = 0; i < y.length; i++) {
      double start = random.nextInt(30_000_000);
      double duration = random.nextInt(3000);
      times[i] = new double[] {1.7e9 + start, 1.7e9 + start + duration};
      rotated[i] = new double[] {(2 * start + duration) / Math.sqrt(2), duration / Math.sqrt(2)};
      y[i] = duration / 1000 + random.nextGaussian() > 1.5 ? 1 : 0;
    }
    for (Trainer<?> trainer :
        List.of(
            Svm.builder().build(), Svr.builder().build(), Logistic.builder().l1Ratio(0).build())) {
      Fit<?> easy = trainer.fit(Dataset.of(Matrix.ofRows(rotated), Targets.of(y)), BOUNDED);
      assertSameOptimum(
          trainer.fit(Dataset.of(Matrix.ofRows(times), Targets.of(y)), BOUNDED),
          easy.certificate().objective());
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {2, 3})
  void aStiffTrendIsThePolynomialThatWasPlanted(int order) {
    // Noise that is Δ'u with |u| < λ is all that the filter removes.
    int n = 1000;
    double lambda = 1e6;
    double[] noise = new double[n];
    for (int i = 0; i < n - order - 1; i++) {
      noise[i] = 0.9 * lambda * Math.pow(Math.sin(3 * Math.PI * i / (n - order - 2)), 5);
    }
    for (int k = 0; k <= order; k++) {
      for (int i = n - 1; i > 0; i--) {
        noise[i] -= noise[i - 1];
      }
    }
    double[] series =
        IntStream.range(0, n).mapToDouble(i -> 5 + Math.pow(i / 512.0, order) + noise[i]).toArray();
    assertSameOptimum(
        Trend.builder()
            .order(order)
            .lambda(lambda)
            .build()
            .fit(series, BOUNDED.toBuilder().tolerance(order == 2 ? 1e-6 : 1e-2).build()),
        Vectors.dot(noise, noise) / 2);
  }

  private static void assertSameOptimum(Fit<?> fit, double optimum) {
    assertThat(fit.status()).as("%s", fit).isEqualTo(Status.OPTIMAL);
    assertThat(fit.certificate().objective())
        .isCloseTo(optimum, within(optimum * (2e-6 + fit.certificate().error())));
  }
}
