package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.EngineWork;
import io.smartcd.api.Family;
import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Problem;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.core.SmartCd;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The path engine and its certificate, against the general engines on the same problems. */
class PathEngineTest {
  private static final String ENGINE = "active-set-newton";
  private static final int SEEDS = Integer.getInteger("paths", 60);
  private static final List<String> LOSSES =
      List.of("squared", "logistic", "poisson", "multinomial", "gamma", "log-cosh");

  @TestFactory
  Stream<DynamicTest> everyValueIsCertifiedTruly() {
    return IntStream.range(0, SEEDS)
        .mapToObj(seed -> DynamicTest.dynamicTest("seed " + seed, () -> check(seed)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"squared", "logistic"})
  void aViewOfTallRowsFitsAsACopyDoes(String loss) {
    Dataset tall = data(new SplittableRandom(1), loss, 30_001, 37, 1e6);
    Matrix byColumns =
        Matrix.ofRows(
                IntStream.range(0, 37)
                    .mapToObj(
                        j ->
                            IntStream.range(0, 30_001)
                                .mapToDouble(i -> tall.features().get(i, j))
                                .toArray())
                    .toArray(double[][]::new))
            .transpose();
    Glm glm =
        Glm.builder()
            .loss(loss)
            .standardize(true)
            .alpha(0.003)
            .groups(IntStream.range(0, 37).map(j -> j % 9).toArray())
            .build();
    Fit<GlmModel> view = glm.fit(tall, SolveOptions.defaults());
    Fit<GlmModel> copy =
        glm.fit(Dataset.of(byColumns, tall.targets().orElseThrow()), SolveOptions.defaults());
    assertThat(view.engines()).extracting(EngineWork::name).containsExactly(ENGINE);
    assertThat(view.certificate().objective())
        .isCloseTo(copy.certificate().objective(), withinPercentage(1e-7));
  }

  @Test
  void anInterruptedFitReportsTheObjectiveOfItsStart() {
    Dataset tall = data(new SplittableRandom(2), "squared", 2000, 8, 1e3);
    Lasso lasso = Lasso.builder().build();
    Fit<RegressionModel> whole = lasso.fit(tall, SolveOptions.defaults());
    Thread.currentThread().interrupt();
    try {
      assertThat(
              lasso
                  .fit(tall, SolveOptions.builder().warmStarts(whole.points()).build())
                  .certificate()
                  .objective())
          .isCloseTo(whole.certificate().objective(), withinPercentage(1e-8));
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private static void check(int seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String loss = LOSSES.get(seed % LOSSES.size());
    int width = random.nextBoolean() ? 8 : 45;
    Dataset data =
        data(random, loss, random.nextBoolean() ? 30 : 90, width, random.nextBoolean() ? 0 : 1e3);
    Family<GlmModel> family = trainer(random, loss, data).family(data);
    double top = family.range()[0];
    double[] alphas = IntStream.range(0, 12).mapToDouble(k -> top * Math.pow(0.7, k)).toArray();
    Solver path = SmartCd.create().forPath();
    SolveOptions.Builder options = SolveOptions.builder().threads(1);
    int own = 0;
    for (int k = 0; k < alphas.length; k++) {
      Formulation<GlmModel> posed = family.at(alphas[k]);
      Fit<GlmModel> fit = posed.solve(path, options.build());
      options.warmStarts(fit.points());
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      own += fit.engines().stream().allMatch(work -> work.name().equals(ENGINE)) ? 1 : 0;
      if (k % 5 == 1) {
        compare(fit.results().get(0), posed.problem(0));
      }
    }
    assertThat(own).as("values that the engine settled alone").isGreaterThan(alphas.length / 2);
  }

  private static void compare(Result result, Problem problem) {
    SolveOptions.Builder from = SolveOptions.builder().warmStart(result).threads(1);
    double objective = result.objective();
    assertThat(SmartCd.create().solve(problem, from.maxEpochs(0).build()).objective())
        .isCloseTo(objective, withinPercentage(1e-8));
    double best =
        SmartCd.create().solve(problem, from.maxEpochs(20_000).tolerance(1e-9).build()).objective();
    assertThat(result.certificate().bound().orElse(best)).isLessThanOrEqualTo(best * (1 + 1e-9));
    assertThat(objective).isLessThanOrEqualTo(best * (1 + 1e-6));
  }

  private static Glm trainer(SplittableRandom random, String loss, Dataset data) {
    int width = data.columns().count();
    Glm.Builder glm = Glm.builder().loss(loss).standardize(random.nextBoolean());
    if (random.nextBoolean()) {
      glm.rowWeights(
          IntStream.range(0, data.features().rows())
              .mapToDouble(i -> i % 7 == 6 ? 0 : random.nextDouble(0.1, 3))
              .toArray());
    }
    switch (random.nextInt(7)) {
      case 0 -> glm.l1Ratio(0.4);
      case 1 -> glm.nonnegative(true).l1Ratio(random.nextBoolean() ? 1 : 0.8);
      case 2 ->
          glm.groups(random.ints(width, 0, width / 3).toArray()).nonnegative(random.nextBoolean());
      case 3 ->
          glm.penaltyFactors(
              IntStream.range(0, width)
                  .mapToDouble(j -> j == 3 ? 0 : random.nextDouble(0.5, 2))
                  .toArray());
      case 4 -> glm.penalty("elastic-net:l1-ratio=0.9");
      case 5 -> {
        if (!loss.equals("multinomial")) {
          glm.sumTo(random.nextInt(3) / 2.0 - 0.5);
        }
      }
      default -> glm.l1Ratio(1);
    }
    return glm.build();
  }

  /** Correlated features, of which one is repeated, one is the sum of two, and one is constant. */
  private static Dataset data(
      SplittableRandom random, String loss, int rows, int width, double offset) {
    double[][] x = new double[rows][width];
    double[] y = new double[rows];
    boolean sparse = offset == 0 && random.nextBoolean();
    for (int i = 0; i < rows; i++) {
      double[] row = x[i];
      double common = random.nextGaussian();
      Arrays.setAll(row, j -> sparse && random.nextInt(3) > 0 ? 0 : common + random.nextGaussian());
      double score = (row[0] - row[1] + row[2] / 2) / 2 + random.nextGaussian() / 2;
      row[4] = row[0];
      row[5] = row[1] + row[2];
      row[6] = 2;
      row[7] += offset;
      y[i] =
          switch (loss) {
            case "logistic" -> i < 4 ? i % 2 : score > 0 ? 1 : 0;
            case "multinomial" -> i < 6 ? i % 3 : Math.max(-1, Math.min(1, Math.rint(score))) + 1;
            case "poisson" -> Math.floor(Math.exp(score));
            case "gamma" -> Math.exp(score);
            default -> score;
          };
    }
    SparseMatrixBuilder builder = Matrix.sparse(rows, width);
    Matrix.ofRows(x).forEachNonzero(builder::add);
    return Dataset.of(sparse ? builder.build() : Matrix.ofRows(x), Targets.of(y));
  }
}
