package io.smartcd.core.internal.engine.newton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Problem;
import io.smartcd.api.ProblemBuilder;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.function.BlockLossSum;
import io.smartcd.api.function.Loss;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.api.function.SeparableSum;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.core.Alone;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Constraints;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Poisson, gamma, Tweedie and multinomial problems, against closed forms and the KKT conditions.
 */
class ProximalNewtonTest {
  private static final int ROWS = 120;
  private static final int WIDTH = 8;
  private static final SolveOptions OPTIONS =
      SolveOptions.builder().timeLimit(Duration.ofSeconds(20)).build();

  private final Random random = new Random(1);
  // The last column is the intercept's.
  private final double[][] features = features(ROWS, WIDTH);
  private final Matrix matrix = Matrix.ofRows(features);

  static Stream<Arguments> scales() {
    return Stream.of("poisson", "gamma", "tweedie")
        .flatMap(
            loss ->
                Stream.of(1e-6, 1.0, 1e9)
                    .flatMap(
                        scale ->
                            Stream.of(-30.0, 0.0, 30.0, 1e4)
                                .map(offset -> Arguments.of(loss, scale, offset))));
  }

  @ParameterizedTest
  @MethodSource("scales")
  void anInterceptIsTheLogarithmOfTheMean(String name, double scale, double offset) {
    double[] y = targets(name, scale);
    Problem problem =
        Problem.builder()
            .smooth(shifted(name, y, offset), Matrix.ofRows(features(ROWS, 0)))
            .build();
    Result result = solved(problem);
    assertThat(result.x()[0]).isCloseTo(Math.log(Vectors.mean(y)) - offset, within(2e-3));
    assertThat(Alone.solve(ProximalNewton.NAME, problem, OPTIONS).x())
        .containsExactly(result.x(), within(4e-3));
  }

  @ParameterizedTest
  @MethodSource("scales")
  void everyPenaltyIsSolvedWithABound(String name, double scale, double offset) {
    double[] y = targets(name, scale);
    Loss loss = shifted(name, y, offset);
    double alpha =
        10 * Math.pow(scale, name.equals("poisson") ? 1 : name.equals("gamma") ? 0 : 0.5);
    Result lasso = solved(base(loss).separable(Penalties.l1(alpha), 0, WIDTH).build());
    // The same penalty as h, which no specialist takes.
    Result coupled = solved(base(loss).coupled(Penalties.l1(alpha), differences(0)).build());
    assertThat(coupled.objective()).isCloseTo(lasso.objective(), withinPercentage(2e-4));
    solved(
        base(loss)
            .separable(Penalties.l2(alpha), 0, WIDTH / 2)
            .separable(Penalties.l2(alpha), WIDTH / 2, WIDTH)
            .build());
    solved(base(loss).separable(Penalties.l1(alpha), 2, WIDTH).build());
    solved(base(loss).coupled(Penalties.l1(alpha), differences(1)).build());
    solved(
        base(loss)
            .separable(Penalties.l1(alpha), 0, WIDTH)
            .coupled(Constraints.equalTo(Vectors.filled(WIDTH - 1, 0.1)), differences(1))
            .build());
  }

  @Test
  void anUnpenalisedFitAgreesWithCoordinatewiseNewton() {
    double[] y = targets("poisson", 1);
    double[] offsets = random.doubles(ROWS, -3, 3).toArray();
    double[] w = new double[WIDTH + 1];
    for (int step = 0; step < 3000 * w.length; step++) {
      int j = step % w.length;
      double slope = 0;
      double curvature = 0;
      for (int i = 0; i < ROWS; i++) {
        double mean = Math.exp(offsets[i] + Vectors.dot(features[i], w));
        slope += features[i][j] * (mean - y[i]);
        curvature += features[i][j] * features[i][j] * mean;
      }
      w[j] -= slope / curvature;
    }
    assertThat(solved(base(Losses.shifted(Losses.poisson(y), offsets)).build()).x())
        .containsExactly(w, within(2e-3));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson", "gamma", "tweedie"})
  void offsetsThatTheFeaturesCannotCancelAreSolved(String name) {
    Loss loss =
        Losses.shifted(loss(name, targets(name, 1)), random.doubles(ROWS, -30, 30).toArray());
    solved(base(loss).separable(Penalties.l1(1), 0, WIDTH).build());
    solved(base(loss).separable(Penalties.l2(1), 0, WIDTH).build());
  }

  @Test
  void anInfimumThatIsNotAttainedIsApproached() {
    Problem zeros =
        base(Losses.poisson(new double[ROWS])).separable(Penalties.l1(1), 0, WIDTH).build();
    assertThat(solved(zeros).objective()).isZero();
    // The second level has only zeros, and the first has a mean of 2.
    Matrix levels = Matrix.ofRows(new double[][] {{1, 0}, {1, 0}, {1, 1}, {1, 1}});
    Result result =
        SmartCd.create()
            .solve(
                Problem.builder().smooth(Losses.poisson(new double[] {1, 3, 0, 0}), levels).build(),
                OPTIONS);
    assertThat(result.status()).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective())
        .isCloseTo(Math.log(0.5) + 3 * Math.log(1.5), withinPercentage(1e-4));
  }

  @Test
  void conflictsAndEndlessDescentAreProved() {
    Loss loss = shifted("poisson", targets("poisson", 1), 1000);
    Problem conflict =
        base(loss)
            .separable(Constraints.nonnegative(), 0, WIDTH)
            .coupled(
                Constraints.equalTo(new double[] {-1}),
                Matrix.ofRows(new double[] {1, 1, 0, 0, 0, 0, 0, 0, 0}))
            .build();
    Result result = SmartCd.create().solve(conflict, OPTIONS);
    assertThat(result.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(result.objective()).isNotNaN();
    Problem descent =
        Problem.builder()
            .smooth(Losses.gamma(new double[] {1}), Matrix.identity(1))
            .linear(-2)
            .build();
    assertThat(SmartCd.create().solve(descent, OPTIONS).status()).isEqualTo(Status.UNBOUNDED);
  }

  @Test
  void multinomialInterceptsAreTheLogarithmsOfTheShares() {
    Loss loss = BlockLossSum.ofRows(3, new double[] {1, 2, 5, 0}, i -> Losses.multinomial(i % 3));
    double[] b =
        solved(Problem.builder().smooth(loss, Matrix.ofRows(features(4, 0)).forOutputs(3)).build())
            .x();
    assertThat(Vectors.less(b, b[0]))
        .containsExactly(new double[] {0, Math.log(2), Math.log(5)}, within(5e-3));
  }

  @ParameterizedTest
  @CsvSource({"120, 8, 0", "120, 8, 2", "40, 501, 5"})
  void aMultinomialLassoMeetsItsKktConditions(int rows, int width, double alpha) {
    double[][] x = features(rows, width);
    int[] classes =
        Arrays.stream(x)
            .mapToInt(
                row ->
                    (row[0] + random.nextGaussian() > 0 ? 2 : 0)
                        + (row[1] + random.nextGaussian() > 0 ? 1 : 0))
            .toArray();
    Loss loss =
        BlockLossSum.ofRows(4, Vectors.filled(rows, 1), i -> Losses.multinomial(classes[i]));
    Matrix outputs = Matrix.ofRows(x).forOutputs(4);
    double[] w =
        solved(
                Problem.builder()
                    .smooth(loss, outputs)
                    .separable(Penalties.l1(alpha), 0, 4 * width)
                    .build())
            .x();
    double[] gradient = new double[w.length];
    for (int i = 0; i < rows; i++) {
      double[] row = x[i];
      double[] odds =
          IntStream.range(0, 4)
              .mapToDouble(
                  k ->
                      Math.exp(
                          IntStream.rangeClosed(0, width)
                              .mapToDouble(j -> row[j] * w[4 * j + k])
                              .sum()))
              .toArray();
      for (int j = 0; j < w.length; j++) {
        gradient[j] +=
            row[j / 4] * (odds[j % 4] / Vectors.sum(odds) - (j % 4 == classes[i] ? 1 : 0));
      }
    }
    for (int j = 0; j < w.length; j++) {
      double limit = j < 4 * width ? alpha : 0;
      assertThat(gradient[j])
          .isCloseTo(-limit * Math.signum(w[j]), within(0.05 + (w[j] == 0 ? limit : 0)));
    }
    SeparableSum.Builder groups = SeparableSum.builder();
    IntStream.range(0, width).forEach(j -> groups.add(Penalties.l2(1 + 2 * alpha), 4));
    solved(Problem.builder().smooth(loss, outputs).separable(groups.build(), 0, 4 * width).build());
  }

  @Test
  void separableClassesReachTheFloor() {
    Loss loss = BlockLossSum.ofRows(3, Vectors.filled(3, 1), Losses::multinomial);
    Matrix x = Matrix.ofRows(new double[][] {{-1, 1}, {0, 1}, {1, 1}});
    assertThat(solved(Problem.builder().smooth(loss, x.forOutputs(3)).build()).objective())
        .isLessThan(1e-9);
  }

  @Test
  void aPluginWithNoConjugateIsSolvedAndAFalseCurvatureIsNamed() {
    Function<Double, Problem> problem =
        curvature ->
            base(LossSum.ofRows(ROWS, i -> new Exponential(1000 + i, curvature)))
                .separable(Penalties.l2(500), 0, WIDTH)
                .build();
    solved(problem.apply(Double.POSITIVE_INFINITY));
    assertThatThrownBy(() -> solved(problem.apply(Double.NaN)))
        .isInstanceOf(PluginException.class)
        .hasMessageContaining("Exponential");
    Result result =
        SmartCd.builder()
            .variant(SmartCd.Variant.PAPER)
            .build()
            .solve(problem.apply(1e-3), OPTIONS);
    assertThat(result.cause().orElseThrow())
        .contains("Exponential", "declares a curvature of 0.001");
  }

  @Test
  void methodsThatNeedALipschitzConstantNameTheLoss() {
    Problem problem = base(Losses.poisson(targets("poisson", 1))).build();
    Alone.refuses("restarted-smart-cd", problem, "Poisson");
    Alone.refuses("semismooth-newton", problem, "Poisson");
    for (SmartCd.Builder solver :
        List.of(SmartCd.builder().variant(SmartCd.Variant.PAPER), SmartCd.builder().smoothing(1))) {
      assertThatThrownBy(() -> solver.build().solve(problem, OPTIONS))
          .isInstanceOf(InvalidInputException.class)
          .hasMessageContainingAll("Poisson", "no Lipschitz constant");
    }
  }

  private record Exponential(double count, double curvature) implements ScalarLoss {
    @Override
    public double value(double r) {
      return Math.exp(r) - count * r;
    }

    @Override
    public double derivative(double r) {
      return Math.exp(r) - count;
    }
  }

  private static Result solved(Problem problem) {
    Result result = SmartCd.create().solve(problem, OPTIONS);
    assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
    assertThat(result.certificate().bound()).as("%s", result).isPresent();
    return result;
  }

  private ProblemBuilder base(Loss loss) {
    return Problem.builder().smooth(loss, matrix);
  }

  /** Returns the differences of the coefficients of this order, 0 or 1. */
  private static Matrix differences(int order) {
    SparseMatrixBuilder d = Matrix.sparse(WIDTH - order, WIDTH + 1);
    IntStream.range(0, WIDTH - order).forEach(j -> d.add(j, j, 1).add(j, j + 1, -order));
    return d.build();
  }

  private static Loss shifted(String name, double[] y, double offset) {
    return Losses.shifted(loss(name, y), Vectors.filled(y.length, offset));
  }

  private static Loss loss(String name, double[] y) {
    return switch (name) {
      case "poisson" -> Losses.poisson(y);
      case "gamma" -> Losses.gamma(y);
      default -> Losses.tweedie(y, 1.5);
    };
  }

  private double[] targets(String name, double scale) {
    return Arrays.stream(features)
        .mapToDouble(
            row ->
                scale
                    * (Math.floor(Math.exp(row[0] - row[1] / 2) * random.nextExponential())
                        + (name.equals("gamma") ? 0.1 : 0)))
        .toArray();
  }

  private double[][] features(int rows, int width) {
    return Stream.generate(
            () ->
                IntStream.rangeClosed(0, width)
                    .mapToDouble(j -> j == width ? 1 : random.nextGaussian())
                    .toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }
}
