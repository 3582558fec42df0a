package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Fit;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Predictions;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SvmTest {
  private static final SolveOptions TIGHT = SolveOptions.builder().tolerance(1e-10).build();

  @Test
  void twoPointsGiveTheirBisectorAndTheBiasIsNotPenalised() {
    // The margin is w x + b = ±1 at x = 104 and 100.
    SvmModel model =
        Svm.builder().build().fit(data(new double[][] {{104}, {100}}, 1, -1), TIGHT).optimalModel();
    assertThat(model.coefficients()).containsExactly(new double[] {0.5}, within(1e-6));
    assertThat(model.intercept()).isCloseTo(-51, within(1e-4));
  }

  @Test
  void randomProblemsMatchBruteForceAndNoBoundExceedsIt() {
    Random random = new Random(1);
    for (int trial = 0; trial < 200; trial++) {
      int n = 2 + random.nextInt(9);
      double[][] rows = new double[n][];
      // Small integers give duplicates, zero rows and ties.
      Arrays.setAll(rows, i -> new double[] {random.nextInt(7) - 2, random.nextInt(3)});
      double[] y =
          IntStream.range(0, n)
              .mapToDouble(i -> i == 0 || (i > 1 && random.nextBoolean()) ? 1 : -1)
              .toArray();
      double[] weights = random.doubles(n, 0.2, 2).toArray();
      double c = Math.pow(10, random.nextInt(5) - 2);
      boolean intercept = trial % 3 > 0;
      double[] costs =
          IntStream.range(0, n).mapToDouble(i -> c * weights[i] * (y[i] > 0 ? 3 : 1)).toArray();
      double optimum = bruteForce(rows, y, costs, intercept);
      List<Double> bounds = new ArrayList<>();
      Fit<SvmModel> fit =
          Svm.builder()
              .c(c)
              .intercept(intercept)
              .rowWeights(weights)
              .classWeights(Map.of("+1", 3.0))
              .build()
              .fit(
                  data(rows, y),
                  SolveOptions.builder()
                      .listener(p -> bounds.add(p.certificate().bound().orElseThrow()))
                      .build());
      SvmModel model = fit.optimalModel();
      assertThat(objective(rows, y, costs, model.coefficients(), model.intercept()))
          .as("trial %d", trial)
          .isCloseTo(fit.certificate().objective(), withinPercentage(1e-10))
          .isCloseTo(optimum, withinPercentage(1.1e-4));
      assertThat(Collections.max(bounds)).isLessThanOrEqualTo(optimum * (1 + 1e-12));
    }
  }

  @ParameterizedTest
  @CsvSource({"1e8,0,true", "1e8,0,false", "1,1e5,true", "1,1e3,false", "1e-6,0,true"})
  void badlyScaledFeaturesNeedNoTuning(double scale, double offset, boolean intercept) {
    double[][] rows = gaussians(300, 6, 2);
    double[] y = labels(rows, 3);
    for (double[] row : rows) {
      Arrays.setAll(row, j -> row[j] * Math.pow(scale, j / 5.0) + offset * j);
    }
    Fit<SvmModel> fit =
        Svm.builder()
            .intercept(intercept)
            .build()
            .fit(data(rows, y), SolveOptions.builder().maxEpochs(100_000).build());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    double[] ones = DoubleStream.generate(() -> 1).limit(y.length).toArray();
    assertThat(objective(rows, y, ones, fit.model().coefficients(), fit.model().intercept()))
        .isCloseTo(fit.certificate().bound().orElseThrow(), withinPercentage(1.1e-4));
  }

  @ParameterizedTest
  @CsvSource({"true,true", "true,false", "false,true", "false,false"})
  void standardizingEqualsFittingStandardizedData(boolean intercept, boolean sparse) {
    double[][] rows = gaussians(60, 4, 5);
    double[] y = labels(rows, 6);
    for (double[] row : rows) {
      row[0] = 1000 + 5 * row[0];
      row[1] = row[1] > 0.5 ? 30 : 0;
      row[2] = 0.1;
    }
    double[][] standard = new double[rows.length][4];
    for (int j : new int[] {0, 1, 3}) {
      double mean = Arrays.stream(rows).mapToDouble(row -> row[j]).average().orElseThrow();
      double variance =
          Arrays.stream(rows)
              .mapToDouble(row -> Math.pow(row[j] - mean, 2))
              .average()
              .orElseThrow();
      IntStream.range(0, rows.length)
          .forEach(
              i -> standard[i][j] = (rows[i][j] - (intercept ? mean : 0)) / Math.sqrt(variance));
    }
    Arrays.stream(standard).forEach(row -> row[2] = intercept ? 0 : 0.1);
    SparseMatrixBuilder entries = Matrix.sparse(rows.length, 4);
    Matrix.ofRows(rows).forEachNonzero(entries::add);
    Dataset raw = sparse ? Dataset.of(entries.build(), Targets.of(y)) : data(rows, y);
    Svm.Builder svm = Svm.builder().intercept(intercept);
    Fit<SvmModel> expected = svm.build().fit(data(standard, y), TIGHT);
    Fit<SvmModel> actual = svm.standardize(true).build().fit(raw, TIGHT);
    assertThat(actual.certificate().objective())
        .isCloseTo(expected.certificate().objective(), withinPercentage(1e-7));
    assertThat(actual.optimalModel().decisionValues(raw, "1"))
        .containsExactly(expected.model().decisionValues(data(standard, y), "1"), within(1e-3));
  }

  @Test
  void eachOfSeveralClassesIsFittedAgainstTheRestOnAnyNumberOfThreads() {
    double[][] rows = gaussians(90, 3, 7);
    List<String> names = List.of("ash", "birch", "cedar");
    List<String> labels = IntStream.range(0, rows.length).mapToObj(i -> names.get(i % 3)).toList();
    IntStream.range(0, rows.length).forEach(i -> rows[i][i % 3] += 8);
    Dataset data = Dataset.of(Matrix.ofRows(rows), Targets.ofWords(labels));
    Svm svm = Svm.builder().build();
    SvmModel model = svm.fit(data, TIGHT.toBuilder().threads(3).build()).optimalModel();
    double[] birch = labels.stream().mapToDouble(label -> label.equals("birch") ? 1 : -1).toArray();
    assertThat(model.coefficients("birch"))
        .isEqualTo(svm.fit(data(rows, birch), TIGHT).model().coefficients());
    Predictions predictions = SvmModel.fromDocument(model.toDocument()).predict(data);
    assertThat(predictions.values().label(2)).isEqualTo("cedar");
    assertThat(predictions.metrics()).containsEntry("accuracy", 1.0);
  }

  @Test
  void aTinyCostOnRareClassesIsQuickAndLeavesTheMajorityOnTheMargin() {
    Random random = new Random(4);
    SparseMatrixBuilder features = Matrix.sparse(5000, 40);
    IntStream.range(0, 20_000)
        .forEach(k -> features.add(random.nextInt(5000), random.nextInt(40), 1));
    double[] labels = IntStream.range(0, 5000).mapToDouble(i -> i < 100 ? 1 : -1).toArray();
    Fit<SvmModel> fit =
        Svm.builder()
            .c(1e-5)
            .build()
            .fit(
                Dataset.of(features.build(), Targets.of(labels)),
                SolveOptions.builder().maxEpochs(40).build());
    // At w = 0 and b = −1 each rare row costs 2C, and so small a w can save almost nothing.
    assertThat(fit.optimalModel().intercept()).isCloseTo(-1, within(0.01));
    assertThat(fit.certificate().objective()).isCloseTo(200e-5, withinPercentage(0.1));
  }

  @Test
  void balancedWeightsAreTheReciprocalClassShares() {
    Dataset data = data(gaussians(8, 2, 1), 5, 5, 9, 5, 5, 5, 9, 5);
    Svm given = Svm.builder().classWeights(Map.of("5", 8 / 12.0, "9", 2.0)).build();
    assertThat(Svm.builder().balancedClassWeights().build().fit(data).coefficients())
        .isEqualTo(given.fit(data).coefficients());
  }

  @Test
  void theLargerLabelIsPositiveWhateverTheRowOrder() {
    Svm svm = Svm.builder().build();
    assertThat(svm.fit(data(new double[][] {{1}, {-1}}, 10, 9)).coefficients()[0]).isPositive();
    assertThat(svm.fit(data(new double[][] {{-1}, {1}}, 9, 10)).coefficients()[0]).isPositive();
  }

  @Test
  void aRowOfWeightZeroHasNoEffect() {
    SvmModel model =
        Svm.builder()
            .rowWeights(1, 1, 0)
            .build()
            .fit(data(new double[][] {{2}, {-2}, {50}}, 1, -1, -1), TIGHT)
            .model();
    assertThat(model.coefficients()).containsExactly(new double[] {0.5}, within(1e-6));
  }

  @Test
  void senselessProblemsAreRefusedBeforeAnyWork() {
    Dataset data = data(new double[][] {{1}, {2}}, 1, -1);
    assertThatThrownBy(() -> Svm.builder().c(-1)).hasMessageContaining("C must be a positive");
    refused(Svm.builder(), data(new double[][] {{1}, {2}}, 4, 4), "every row has the label 4");
    refused(Svm.builder(), Dataset.of(data.features()), "no labels");
    refused(Svm.builder(), data(gaussians(50, 1, 1), gaussians(1, 50, 2)[0]), "not classes");
    refused(Svm.builder().rowWeights(1), data, "1 row weights for 2 rows");
    refused(Svm.builder().rowWeights(1, -1), data, "row 2 is negative");
    refused(Svm.builder().rowWeights(1, 0), data, "every row of class -1 has weight 0");
    refused(Svm.builder().classWeights(Map.of("2", 1.0)), data, "unknown label '2'");
  }

  private static void refused(Svm.Builder svm, Dataset data, String message) {
    assertThatThrownBy(() -> svm.build().formulate(data))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining(message);
  }

  /** Nested ternary searches over w; the best b is at a breakpoint of some row. */
  private static double bruteForce(double[][] rows, double[] y, double[] costs, boolean intercept) {
    return minimum(
        w0 ->
            minimum(
                w1 -> {
                  double[] w = {w0, w1};
                  double best = objective(rows, y, costs, w, 0);
                  for (int i = 0; intercept && i < y.length; i++) {
                    double b = y[i] - w0 * rows[i][0] - w1 * rows[i][1];
                    best = Math.min(best, objective(rows, y, costs, w, b));
                  }
                  return best;
                }));
  }

  private static double minimum(DoubleUnaryOperator convex) {
    double low = -40;
    double high = 40;
    while (high - low > 1e-11) {
      double third = (high - low) * 0.382;
      if (convex.applyAsDouble(low + third) < convex.applyAsDouble(high - third)) {
        high -= third;
      } else {
        low += third;
      }
    }
    return convex.applyAsDouble(low);
  }

  private static double objective(
      double[][] rows, double[] y, double[] costs, double[] w, double b) {
    double sum = 0;
    for (double weight : w) {
      sum += weight * weight / 2;
    }
    for (int i = 0; i < rows.length; i++) {
      double score = b;
      for (int j = 0; j < w.length; j++) {
        score += w[j] * rows[i][j];
      }
      sum += costs[i] * Math.max(0, 1 - y[i] * score);
    }
    return sum;
  }

  private static double[][] gaussians(int rows, int columns, long seed) {
    Random random = new Random(seed);
    return Stream.generate(
            () -> DoubleStream.generate(random::nextGaussian).limit(columns).toArray())
        .limit(rows)
        .toArray(double[][]::new);
  }

  private static double[] labels(double[][] rows, long seed) {
    Random random = new Random(seed);
    return Arrays.stream(rows)
        .mapToDouble(row -> Math.signum(Arrays.stream(row).sum() + random.nextGaussian()))
        .toArray();
  }

  private static Dataset data(double[][] rows, double... y) {
    return Dataset.of(Matrix.ofRows(rows), Targets.of(y));
  }
}
