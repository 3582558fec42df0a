package io.smartcd.core.internal.engine.primaldual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.ProxFunction;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.Alone;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each splitting method against a second-order engine, which shares no step with it. */
class SplittingTest {
  private static final int SIDE = 14;
  private static final int CELLS = SIDE * SIDE;

  @ParameterizedTest
  @CsvSource({"false, 0", "false, 0.2", "true, 0", "true, 0.2"})
  void denoisingWithUnevenWeights(boolean isotropic, double sparsity) {
    Random random = new Random(1);
    double[] y =
        IntStream.range(0, CELLS)
            .mapToDouble(c -> (c % SIDE > 5 ? 1 : 0) + 0.3 * random.nextGaussian())
            .toArray();
    Problem problem =
        penalised(
            Problem.builder()
                .smooth(
                    Losses.weighted(Losses.squared(y), random.doubles(CELLS, 0.5, 2).toArray()),
                    Matrix.identity(CELLS)),
            sparsity,
            0.3,
            isotropic);
    assertAgrees(AcceleratedPrimalDual.NAME, "interior-point", problem);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void inpaintingWithinBounds(boolean isotropic) {
    Random random = new Random(4);
    double[] y =
        IntStream.range(0, CELLS)
            .mapToDouble(c -> (c % SIDE > 5 ? 0.8 : 0) + 0.2 * random.nextDouble())
            .toArray();
    double[] known = random.ints(CELLS, 0, 2).asDoubleStream().toArray();
    ProblemBuilder builder =
        Problem.builder()
            .smooth(Losses.weighted(Losses.squared(y), known), Matrix.identity(CELLS))
            .separable(Constraints.box(0, 1));
    assertAgrees(AcceleratedPrimalDual.NAME, "interior-point", varied(builder, 0.1, isotropic));
  }

  @ParameterizedTest
  @CsvSource({"false, false", "true, false", "false, true"})
  void regressionOnFewImages(boolean isotropic, boolean logistic) {
    Random random = new Random(2);
    Matrix images =
        Matrix.ofRows(
            Stream.generate(() -> random.doubles(CELLS, -1, 1).toArray())
                .limit(45)
                .toArray(double[][]::new));
    double[] y =
        images.times(IntStream.range(0, CELLS).mapToDouble(c -> c < 40 ? 0.2 : 0).toArray());
    Loss loss =
        logistic
            ? Losses.logistic(Arrays.stream(y).map(Math::signum).toArray())
            : Losses.squared(y);
    assertAgrees(
        DouglasRachford.NAME,
        "semismooth-newton",
        penalised(Problem.builder().smooth(loss, images), 0.2, 0.2, isotropic));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aScatteredGraphOfPairsHasItsClosedForm(int threads) {
    // Each pair moves together by the weight, or meets at its mean.
    int pairs = 60_000;
    double[] y = new Random(3).doubles(2 * pairs).toArray();
    int[] from = Vectors.counting(pairs);
    Problem problem =
        Problem.builder()
            .smooth(Losses.squared(y), Matrix.identity(y.length))
            .coupled(
                Penalties.l1(0.1),
                Matrix.differences(
                    y.length, from, Arrays.stream(from).map(k -> y.length - 1 - k).toArray()))
            .build();
    double[] expected = new double[y.length];
    Arrays.setAll(
        expected, j -> y[j] + Math.max(-0.1, Math.min(0.1, (y[y.length - 1 - j] - y[j]) / 2)));
    Result result =
        Alone.solve(
            AcceleratedPrimalDual.NAME, problem, SolveOptions.builder().threads(threads).build());
    assertThat(Vectors.maxNorm(Vectors.less(result.x(), 1, expected, expected))).isLessThan(1e-4);
  }

  private static Problem penalised(
      ProblemBuilder builder, double sparsity, double weight, boolean isotropic) {
    return varied(builder.separable(Penalties.l1(sparsity)), weight, isotropic);
  }

  private static Problem varied(ProblemBuilder builder, double weight, boolean isotropic) {
    ProxFunction variation =
        isotropic
            ? Penalties.groupL2(weight, IntStream.range(0, CELLS).map(c -> 2).toArray())
            : Penalties.l1(weight);
    return builder.coupled(variation, Matrix.differences(Grid.of(SIDE, SIDE))).build();
  }

  private static void assertAgrees(String engine, String reference, Problem problem) {
    Result result = Alone.solve(engine, problem, SolveOptions.builder().maxEpochs(50_000).build());
    double optimum =
        Alone.solve(reference, problem, SolveOptions.builder().tolerance(1e-9).build()).objective();
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, withinPercentage(1.1e-4));
    assertThat(result.certificate().bound().orElseThrow())
        .isLessThanOrEqualTo(optimum * (1 + 1e-9));
  }
}
