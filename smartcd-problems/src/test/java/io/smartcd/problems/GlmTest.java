package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.smartcd.api.Family;
import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.function.LossSum;
import io.smartcd.api.function.ScalarLoss;
import io.smartcd.core.SmartCd;
import io.smartcd.prox.Losses;
import io.smartcd.prox.Penalties;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Generalised linear models against glmnet, and against problems that must have the same answer.
 */
class GlmTest {
  private static final int ROWS = 90;
  private static final SolveOptions TIGHT = SolveOptions.builder().tolerance(1e-10).build();

  private final Random random = new Random(16);
  private final double[][] x =
      Stream.generate(() -> random.doubles(3, -1, 2).toArray())
          .limit(ROWS)
          .toArray(double[][]::new);
  private final double[] counts =
      Arrays.stream(x)
          .mapToDouble(a -> Math.ceil(Math.exp(a[0] - a[1] / 2) * random.nextExponential()))
          .toArray();
  private final double[] classes = Arrays.stream(counts).map(y -> Math.min(y, 3)).toArray();
  private final double[] offsets = random.doubles(ROWS, -1, 1).toArray();
  private final double[] weights = random.ints(ROWS, 0, 4).asDoubleStream().toArray();

  @TempDir Path folder;

  private Dataset data(double[] y) {
    return Dataset.of(Matrix.ofRows(x), Targets.of(y))
        .withSideColumn("o", Targets.of(offsets))
        .withSideColumn("s", Targets.of(weights));
  }

  @Test
  void poissonWithAnOffsetAgreesWithGlmnet() throws Exception {
    GlmModel model =
        Glm.builder()
            .loss("poisson")
            .alpha(0.05)
            .l1Ratio(0.7)
            .offsetColumn("o")
            .weightColumn("s")
            .penaltyFactors(0, 1, 2)
            .build()
            .fit(data(counts), TIGHT)
            .optimalModel();
    double[] theirs =
        glmnet(
            counts,
            "family = 'poisson', offset = d[, 5], weights = d[, 6], alpha = 0.7, penalty.factor ="
                + " c(0, 1, 2)");
    assertThat(
            DoubleStream.concat(
                    DoubleStream.of(model.intercept()), Arrays.stream(model.coefficients()))
                .toArray())
        .containsExactly(theirs, within(1e-4));
  }

  @Test
  void multinomialAgreesWithGlmnet() throws Exception {
    GlmModel model =
        Glm.builder()
            .loss("multinomial")
            .alpha(0.05)
            .l1Ratio(0.7)
            .build()
            .fit(data(classes), TIGHT)
            .optimalModel();
    double[] ours =
        model.classes().stream()
            .flatMapToDouble(
                label ->
                    DoubleStream.concat(
                        DoubleStream.of(model.intercept(label)),
                        Arrays.stream(model.coefficients(label))))
            .toArray();
    assertThat(ours)
        .containsExactly(glmnet(classes, "family = 'multinomial', alpha = 0.7"), within(1e-4));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "poisson",
        "gamma",
        "tweedie",
        "multinomial",
        "squared",
        "logistic",
        "huber",
        "hinge",
        "pinball"
      })
  void aWeightRepeatsOrDropsItsRow(String loss) {
    Dataset data = data(classes);
    int[] repeated =
        IntStream.range(0, ROWS)
            .flatMap(i -> IntStream.generate(() -> i).limit((long) weights[i]))
            .toArray();
    Fit<GlmModel> plain =
        Glm.builder().loss(loss).build().fit(data.rows(repeated), SolveOptions.defaults());
    Fit<GlmModel> weighted =
        Glm.builder().loss(loss).weightColumn("s").build().fit(data, SolveOptions.defaults());
    assertThat(List.of(plain.status(), weighted.status())).containsOnly(Status.OPTIMAL);
    assertThat(weighted.certificate().objective())
        .isCloseTo(plain.certificate().objective(), withinPercentage(2e-4));
  }

  @ParameterizedTest
  @ValueSource(strings = {"poisson", "gamma", "squared", "huber"})
  void thePathStartsWhereTheLastPenalisedCoefficientLeaves(String loss) {
    Family<GlmModel> family =
        Glm.builder()
            .loss(loss)
            .offsetColumn("o")
            .weightColumn("s")
            .penaltyFactors(0, 1, 2)
            .build()
            .family(data(counts));
    Function<Double, Long> nonzeros =
        share ->
            Arrays.stream(
                    family
                        .at(share * family.range()[0])
                        .solve(SmartCd.create(), TIGHT)
                        .model()
                        .coefficients())
                .filter(w -> Math.abs(w) > 1e-6)
                .count();
    assertThat(nonzeros.apply(1.0)).isEqualTo(1);
    assertThat(nonzeros.apply(0.98)).isGreaterThan(1);
  }

  @Test
  void functionsFromJavaStartTheirPathWhereTheBuiltInOnesDo() {
    Glm own =
        Glm.builder()
            .lossOfTarget(
                y -> (ScalarLoss) ((LossSum) Losses.poisson(new double[] {y})).rows().get(0))
            .penalty(Penalties.l1(2))
            .build();
    assertThat(2 * own.family(data(counts)).range()[0])
        .isCloseTo(
            Glm.builder().loss("poisson").build().family(data(counts)).range()[0],
            withinPercentage(0.01));
    GlmModel model = own.fit(data(counts));
    assertThat(GlmModel.fromDocument(model.toDocument()).predict(data(counts)).values().numbers())
        .containsExactly(
            Arrays.stream(model.linearPredictor(data(counts))).map(Math::exp).toArray());
  }

  @Test
  void twoClassesOfAMultinomialHaveTheProbabilitiesOfALogisticModel() {
    Dataset data = data(Arrays.stream(counts).map(y -> Math.min(y, 2)).toArray());
    GlmModel joint = Glm.builder().loss("multinomial").build().fit(data, TIGHT).optimalModel();
    LogisticModel logistic = Logistic.builder().build().fit(data, TIGHT).optimalModel();
    assertThat(joint.probabilitiesByClass(data).get("2"))
        .containsExactly(logistic.probabilitiesByClass(data).get("2"), within(1e-4));
  }

  @Test
  void aFoldColumnHoldsOutItsGroupsWhoseRowsCountByTheirWeights() {
    Dataset data =
        data(counts)
            .withSideColumn(
                "half",
                Targets.of(
                    IntStream.range(0, ROWS).mapToDouble(i -> 2 * i < ROWS ? 0 : 1).toArray()));
    Glm glm = Glm.builder().loss("poisson").alpha(0.1).weightColumn("s").offsetColumn("o").build();
    double[] fitted =
        glm.fit(data.rows(IntStream.range(ROWS / 2, ROWS).toArray()), TIGHT)
            .model()
            .predict(data)
            .values()
            .numbers();
    double error =
        IntStream.range(0, ROWS / 2)
            .mapToDouble(i -> weights[i] * Math.abs(counts[i] - fitted[i]))
            .sum();
    double[] losses =
        glm.tune(
                data,
                TuneOptions.builder().foldColumn("half").metric("mae").values(0.1).build(),
                TIGHT)
            .best()
            .losses();
    assertThat(losses).hasSize(2);
    assertThat(losses[0])
        .isCloseTo(error / Arrays.stream(weights, 0, ROWS / 2).sum(), within(1e-4));
  }

  /**
   * Returns glmnet's intercept and coefficients, class by class. Without R it skips, or fails in
   * CI.
   */
  private double[] glmnet(double[] y, String arguments) throws IOException, InterruptedException {
    Files.write(
        folder.resolve("rows"),
        IntStream.range(0, ROWS)
            .mapToObj(
                i ->
                    x[i][0]
                        + " "
                        + x[i][1]
                        + " "
                        + x[i][2]
                        + " "
                        + y[i]
                        + " "
                        + offsets[i]
                        + " "
                        + weights[i])
            .toList());
    String script =
        "if (!requireNamespace('glmnet', quietly = TRUE)) quit(status = 127); d <-"
            + " as.matrix(read.table('rows')); fit <- glmnet::glmnet(d[, 1:3], d[, 4], lambda ="
            + " 0.05, standardize = FALSE, thresh = 1e-14, "
            + arguments
            + "); cat(sapply(c(coef(fit)), as.numeric))";
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    // Like the script without glmnet, env exits with 127 if there is no Rscript.
    int code =
        new ProcessBuilder("env", "Rscript", "-e", script)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile())
            .start()
            .waitFor();
    assumeTrue(code != 127 || "true".equals(System.getenv("CI")), "R or its glmnet is absent");
    assertThat(code).as("the exit code of R, which said: %s", Files.readString(err)).isZero();
    return Stream.of(Files.readString(out).strip().split(" "))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }
}
