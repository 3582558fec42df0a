package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Penalties;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RegressionTest {
  private static final SolveOptions TIGHT =
      SolveOptions.builder().tolerance(1e-9).maxEpochs(100_000).build();
  // Orthogonal columns of mean square 1 around the means 10, 0 and 0; y = 7 + X (3, −2, 0.5).
  private static final double[][] ORTHOGONAL = {{11, 1, 1}, {11, -1, -1}, {9, 1, -1}, {9, -1, 1}};
  private static final Dataset DATA =
      Dataset.of(Matrix.ofRows(ORTHOGONAL), Targets.of(38.5, 41.5, 31.5, 36.5));

  @Test
  void onOrthogonalFeaturesEachPenaltyIsItsProx() {
    RegressionModel lasso = fit(Lasso.builder().alpha(1).build(), DATA);
    assertThat(lasso.coefficients()).containsExactly(new double[] {2, -1, 0}, within(1e-6));
    assertThat(lasso.coefficients()[2]).isZero();
    assertThat(lasso.intercept()).isCloseTo(17, within(1e-5));
    expect(Lasso.builder().alpha(2).l1Ratio(0.5), 1, -0.5, 0);
    expect(Lasso.builder().alpha(1).nonnegative(true), 2, 0, 0);
    double shrink = 1 - Math.sqrt(2) / Math.hypot(3, 0.5);
    expect(Lasso.builder().alpha(1).groups(5, 2, 5), 3 * shrink, -1, 0.5 * shrink);
    expect(Lasso.builder().alpha(1).groups(1, 1, 2).nonnegative(true), 3 - Math.sqrt(2), 0, 0);
  }

  @Test
  void constraintsMoveTheCoefficientsByTheirMultipliers() {
    // With the multiplier 0.5, thresholding (2.5, −2.5, 0) by 1 sums to 0.
    expect(Lasso.builder().alpha(1).sumTo(0), 1.5, -1.5, 0);
    LinearConstraints cap =
        LinearConstraints.of(
                Matrix.ofRows(new double[] {1}), new double[] {-9}, new double[] {-1.75})
            .withColumns(Columns.named(List.of("b"), null));
    Dataset named = DATA.withColumns(Columns.named(List.of("a", "b", "c"), null));
    Fit<RegressionModel> fit = Lasso.builder().alpha(1).constraints(cap).build().fit(named, TIGHT);
    assertThat(fit.optimalModel().coefficients())
        .containsExactly(new double[] {2, -1.75, 0}, within(1e-6));
    assertThat(fit.certificate().infeasibility())
        .isCloseTo(Math.max(0, fit.model().coefficients()[1] + 1.75), within(1e-15));
    assertThat(Lasso.builder().nonnegative(true).sumTo(-1).build().fit(DATA, TIGHT).status())
        .isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void logisticOnOneBinaryFeatureMatchesItsLogOdds() {
    // Three of four are positive at x = 1 and one of four at x = 0; the penalty moves each by 0.1.
    Dataset data =
        Dataset.of(
            Matrix.ofRows(new double[] {1, 1, 1, 1, 0, 0, 0, 0}).transpose(),
            Targets.of(1, 1, 1, 0, 1, 0, 0, 0));
    LogisticModel model = Logistic.builder().alpha(0.05).build().fit(data, TIGHT).optimalModel();
    assertThat(model.intercept()).isCloseTo(Math.log(0.35 / 0.65), within(1e-4));
    assertThat(model.probabilities(data)[0])
        .containsExactly(new double[] {0.35, 0.65}, within(1e-4));
    assertThat(model.predict(data).metrics().get("log-loss"))
        .isCloseTo(-0.75 * Math.log(0.65) - 0.25 * Math.log(0.35), within(1e-4));
  }

  @Test
  void quantileRegressionMatchesTheBestLineThroughTwoPoints() {
    Random random = new Random(2);
    for (int trial = 0; trial < 60; trial++) {
      double[] x = random.ints(3 + trial % 12, 0, 6).asDoubleStream().toArray();
      double[] y = Arrays.stream(x).map(v -> v + random.nextInt(5)).toArray();
      double q = 0.1 + 0.8 * random.nextDouble();
      double alpha = trial % 2 * 0.3 * random.nextDouble();
      // The copies of the feature change nothing, but make it dependent, or wide for the primal
      // form.
      int copies = trial % 3 == 0 ? x.length : trial % 3;
      Dataset data =
          Dataset.of(
              Matrix.ofRows(Collections.nCopies(copies, x).toArray(new double[0][])).transpose(),
              Targets.of(y));
      Fit<RegressionModel> fit =
          Quantile.builder().quantile(q).alpha(alpha).build().fit(data, SolveOptions.defaults());
      double optimum = bestLine(x, y, q, alpha);
      double[] w = fit.optimalModel().coefficients();
      assertThat(
              pinball(x, y, q, Arrays.stream(w).sum(), fit.model().intercept())
                  + alpha * Arrays.stream(w).map(Math::abs).sum())
          .as("trial %d", trial)
          .isCloseTo(optimum, within(3e-6 * optimum + 1e-9))
          .isCloseTo(fit.certificate().objective(), within(1e-9));
      assertThat(fit.certificate().bound().orElse(0)).isLessThanOrEqualTo(optimum + 1e-12);
    }
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void sparseAndDenseStorageGiveOneAnswer(boolean intercept, boolean standardize) {
    Random random = new Random(3);
    SparseMatrixBuilder entries = Matrix.sparse(80, 12);
    IntStream.range(0, 80)
        .forEach(
            i ->
                entries
                    .add(i, 0, 50 + random.nextGaussian())
                    .add(i, 1 + random.nextInt(10), random.nextDouble()));
    Matrix sparse = entries.build();
    double[][] rows = new double[80][12];
    sparse.forEachNonzero((i, j, value) -> rows[i][j] = value);
    Targets y = Targets.of(random.doubles(80).toArray());
    for (Trainer<RegressionModel> trainer :
        List.of(
            Lasso.builder().alpha(0.003).intercept(intercept).standardize(standardize).build(),
            Quantile.builder().intercept(intercept).standardize(standardize).build(),
            Svr.builder().intercept(intercept).standardize(standardize).build())) {
      Fit<RegressionModel> fit =
          trainer.fit(Dataset.of(sparse, y), TIGHT.toBuilder().tolerance(1e-7).build());
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(fit.certificate().objective())
          .isCloseTo(
              trainer.fit(Dataset.of(Matrix.ofRows(rows), y), TIGHT).certificate().objective(),
              withinPercentage(1e-4));
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.3, 0.5})
  void aQuantileFitOnManyRowsRecoversThePlaneThatMostLieOn(double q) {
    // A timestamp, a copy of another column, a column of zeros, and a near copy.
    Random random = new Random(3);
    double[][] rows = new double[3000][];
    double[] y = new double[rows.length];
    double loss = 0;
    for (int i = 0; i < rows.length; i++) {
      double t = random.nextInt(1000);
      double a = random.nextGaussian();
      double tiny = random.nextGaussian();
      rows[i] = new double[] {1.7e9 + t, a, 2 * a, 0, a + 1e-5 * tiny};
      double error = i % 5 > 0 ? 0 : random.nextGaussian();
      y[i] = 0.01 * t + a + tiny + error;
      loss += Math.max(q * error, (q - 1) * error) / rows.length;
    }
    Fit<RegressionModel> fit =
        Quantile.builder()
            .quantile(q)
            .build()
            .fit(Dataset.of(Matrix.ofRows(rows), Targets.of(y)), SolveOptions.defaults());
    assertThat(fit.optimalModel().coefficients()[0]).isCloseTo(0.01, within(1e-6));
    assertThat(fit.certificate().objective()).isCloseTo(loss, withinPercentage(1e-4));
  }

  @Test
  void leastSquaresOnNearlyDependentFeaturesFindsWhatTheirDifferenceExplains() {
    Random random = new Random(5);
    double[][] rows = new double[200][];
    double[] y = new double[rows.length];
    for (int i = 0; i < rows.length; i++) {
      // Each row comes twice, with errors of ±0.1, so the least objective is 0.005.
      double a = random.nextGaussian();
      double hidden = random.nextGaussian();
      rows[i] = i % 2 == 0 ? new double[] {a, a + 1e-7 * hidden} : rows[i - 1];
      y[i] = i % 2 == 0 ? a + hidden + 0.1 : y[i - 1] - 0.2;
    }
    Dataset data = Dataset.of(Matrix.ofRows(rows), Targets.of(y));
    Fit<RegressionModel> fit = Lasso.builder().alpha(0).build().fit(data, SolveOptions.defaults());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.certificate().objective()).isCloseTo(0.005, withinPercentage(1e-4));
    Solver plain = SmartCd.builder().restartEvery(10).build();
    assertThat(
            Lasso.builder()
                .alpha(0)
                .build()
                .formulate(data)
                .solve(plain, SolveOptions.builder().maxEpochs(2000).build())
                .status())
        .isEqualTo(Status.EPOCH_LIMIT);
  }

  @Test
  void withOnlyConstantFeaturesLeastSquaresIsTheMean() {
    Dataset data =
        Dataset.of(Matrix.ofRows(new double[][] {{1}, {1}, {1}}), Targets.of(0.1, 0.7, 0.4));
    assertThat(
            Lasso.builder()
                .alpha(0)
                .build()
                .fit(data, SolveOptions.builder().maxEpochs(99).build())
                .optimalModel()
                .intercept())
        .isCloseTo(0.4, within(1e-9));
  }

  @Test
  void aSumConstraintHoldsAcrossScalesFarApart() {
    // The long column explains itself for nothing, so the others must share the sum: 3 − t and 1 −
    // t.
    double[][] rows = {{1, 1, 1e8}, {1, -1, -1e8}, {-1, 1, -1e8}, {-1, -1, 1e8}};
    Dataset data = Dataset.of(Matrix.ofRows(rows), Targets.of(5, 1, -3, -3));
    Fit<RegressionModel> fit =
        Lasso.builder()
            .alpha(0.01)
            .sumTo(3)
            .build()
            .fit(data, SolveOptions.builder().maxEpochs(5000).build());
    assertThat(fit.optimalModel().coefficients())
        .containsExactly(new double[] {2.5, 0.5, 1e-8}, within(1e-4));
  }

  @Test
  void aPathEndsAtItsTimeLimit() {
    Dataset data = Dataset.of(Matrix.ofRows(new double[][] {{1}, {2}, {4}}), Targets.of(1, 2, 5));
    SolveOptions noTime = SolveOptions.builder().timeLimit(Duration.ZERO).build();
    assertThat(Lasso.builder().build().path(data, new double[] {0.3, 0.2, 0.1}, noTime))
        .extracting(Fit::status)
        .containsExactly(Status.TIME_LIMIT);
  }

  @Test
  void aPathOnOrthogonalFeaturesIsSoftThresholding() {
    double[][] rows = {{1, 1}, {1, -1}, {-1, 1}, {-1, -1}};
    Dataset data = Dataset.of(Matrix.ofRows(rows), Targets.of(4, 2, -2, -4));
    double[] alphas = {4, 2, 0.5, 2.5};
    List<Fit<RegressionModel>> fits =
        Lasso.builder().build().path(data, alphas, SolveOptions.defaults());
    for (int k = 0; k < alphas.length; k++) {
      assertThat(fits.get(k).optimalModel().coefficients())
          .containsExactly(
              new double[] {Math.max(0, 3 - alphas[k]), Math.max(0, 1 - alphas[k])}, within(1e-5));
    }
  }

  @Test
  void svrFindsTheFlattestLineInItsTube() {
    Dataset data = Dataset.of(Matrix.ofRows(new double[] {0, 4}).transpose(), Targets.of(100, 103));
    RegressionModel model = fit(Svr.builder().epsilon(0.5).build(), data);
    assertThat(model.predict(data).values().numbers())
        .containsExactly(new double[] {100.5, 102.5}, within(1e-5));
    assertThat(fit(Svr.builder().epsilon(2).build(), data).coefficients())
        .containsExactly(new double[] {0}, within(1e-5));
  }

  @Test
  void totalVariationTakesOnlyDifferencesInsideTheMask() {
    // An L of three cells; the corner has both others as its forward neighbours.
    Grid grid = Grid.masked(new int[] {2, 2}, new boolean[] {true, true, true, false});
    Dataset data =
        Dataset.of(Matrix.identity(3), Targets.of(10, 4, 4)).withColumns(Columns.onGrid(grid));
    TvL1.Builder tv = TvL1.builder().lambda(2).intercept(false);
    assertThat(fit(tv.build(), data).weightMap().orElseThrow().values())
        .containsExactly(new double[] {7, 4, 4}, within(1e-4));
    double pull = Math.sqrt(0.5);
    assertThat(fit(tv.isotropic(true).build(), data).coefficients())
        .containsExactly(new double[] {9 - 2 * pull, 3 + pull, 3 + pull}, within(1e-4));
  }

  @Test
  void logisticTotalVariationFusesTwoCellsAtTheirClosedForm() {
    // Fused at x, the objective is 4 log(1 + e^−x) + 2 λ r x, so e^x = 2 / (λ r) − 1.
    Matrix images =
        Matrix.ofRows(
            new double[] {1, 0}, new double[] {0, 1}, new double[] {-1, 0}, new double[] {0, -1});
    Dataset data = Dataset.of(images, Targets.ofWords(List.of("yes", "yes", "no", "no")));
    LogisticModel model = TvL1.builder().lambda(1).buildLogistic().fit(data);
    assertThat(model.coefficients())
        .containsExactly(new double[] {Math.log(3), Math.log(3)}, within(1e-4));
    assertThat(LogisticModel.fromDocument(model.toDocument()).weightMap().orElseThrow().values())
        .containsExactly(model.coefficients());
  }

  @Test
  void aTrendOfOrderZeroIsTheDirectProxOfTotalVariation() {
    double[] y = new Random(4).doubles(200, 0, 5).toArray();
    double[] expected = new double[y.length];
    Penalties.totalVariation(2).prox(y, 1, expected);
    assertThat(Trend.builder().order(0).lambda(2).build().fit(y))
        .containsExactly(expected, within(0.03));
  }

  @Test
  void aStiffTrendIsTheLeastSquaresLineAndFillsItsGaps() {
    // The wiggle +, −, −, + is orthogonal to every line.
    double[] y =
        IntStream.range(0, 1204)
            .mapToDouble(t -> t / 4 == 100 ? Double.NaN : 0.01 * t + (t % 4 % 3 == 0 ? 1 : -1))
            .toArray();
    double[] line = IntStream.range(0, y.length).mapToDouble(t -> 0.01 * t).toArray();
    assertThat(Trend.builder().lambda(1000).build().fit(y)).containsExactly(line, within(2e-3));
  }

  private static void expect(Lasso.Builder lasso, double... coefficients) {
    double[] w = fit(lasso.build(), DATA).coefficients();
    assertThat(w).containsExactly(coefficients, within(1e-4));
    IntStream.range(0, w.length)
        .filter(j -> coefficients[j] == 0)
        .forEach(j -> assertThat(w[j]).isZero());
  }

  private static RegressionModel fit(Trainer<RegressionModel> trainer, Dataset data) {
    return RegressionModel.fromDocument(trainer.fit(data, TIGHT).optimalModel().toDocument());
  }

  /** An optimum is a vertex: a line through two points, or a level one through one. */
  private static double bestLine(double[] x, double[] y, double q, double alpha) {
    double best = Double.POSITIVE_INFINITY;
    for (int i = 0; i < x.length; i++) {
      for (int k = 0; k < x.length; k++) {
        double w = x[i] == x[k] ? 0 : (y[i] - y[k]) / (x[i] - x[k]);
        best = Math.min(best, pinball(x, y, q, w, y[i] - w * x[i]) + alpha * Math.abs(w));
      }
    }
    return best;
  }

  private static double pinball(double[] x, double[] y, double q, double w, double b) {
    return IntStream.range(0, x.length)
        .mapToDouble(i -> y[i] - w * x[i] - b)
        .map(e -> Math.max(q * e, (q - 1) * e))
        .average()
        .orElseThrow();
  }
}
