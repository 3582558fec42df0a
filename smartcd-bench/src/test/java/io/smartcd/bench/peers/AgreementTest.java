package io.smartcd.bench.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.abort;

import io.smartcd.api.Fit;
import io.smartcd.api.Model;
import io.smartcd.api.Problem;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Grid;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.data.Targets;
import io.smartcd.bench.suite.Sources;
import io.smartcd.io.Datasets;
import io.smartcd.problems.Glm;
import io.smartcd.problems.Lasso;
import io.smartcd.problems.Logistic;
import io.smartcd.problems.Quantile;
import io.smartcd.problems.Svm;
import io.smartcd.problems.TvL1;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each job's objective agrees with our certificate, and each peer's answer with ours. */
class AgreementTest {
  private static final Duration LIMIT = Duration.ofSeconds(30);
  private static final SolveOptions OPTIONS = SolveOptions.defaults();

  private final Dataset text = Generated.text(10_000);
  private final Dataset table = Generated.heavyTailed(200, 6);
  private final Sources sources = new Sources(null, null);
  private final Bench bench =
      new Bench(
          true, null, List.of(), sources, Host.current(), new PrintWriter(new StringWriter()));

  AgreementTest() throws IOException {}

  @AfterEach
  void deleteScratch() {
    sources.close();
  }

  @Test
  void eachObjectiveIsTheOneThatWeCertify() {
    Dataset three = threeClasses();
    Dataset images = table.withColumns(Columns.onGrid(Grid.of(2, 3)));
    assertCertified(
        Svm.builder().c(2).build().fit(text, OPTIONS), m -> Objectives.svm(text, 2, Plane.of(m)));
    assertCertified(
        Svm.builder().build().fit(three, OPTIONS), m -> Objectives.svm(three, 1, Plane.of(m)));
    assertCertified(
        Logistic.builder().alpha(1e-3).build().fit(text, OPTIONS),
        m -> PathLoss.LOGISTIC.objective(text, 1e-3, Plane.of(m)));
    assertCertified(
        Lasso.builder().alpha(0.1).build().fit(table, OPTIONS),
        m -> PathLoss.LASSO.objective(table, 0.1, List.of(Plane.of(m))));
    assertCertified(
        Quantile.builder().quantile(0.9).build().fit(table, OPTIONS),
        m -> Objectives.quantile(table, 0.9, Plane.of(m)));
    assertCertified(
        TvL1.builder().lambda(5).l1Ratio(0.3).build().fit(images, OPTIONS),
        m -> Objectives.tvL1(images, 5, 0.3, Plane.of(m)));
  }

  @Test
  void liblinearJavaAgrees() throws IOException {
    for (Dataset data : List.of(text, threeClasses())) {
      // It stops early, and penalises the bias.
      assertAgree(SvmJob.ours(data, 1).run(0), new LiblinearJava(data).svm(1, 0), 0.02);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, -1})
  void theNativeSvmsAgreeWhicheverClassComesFirst(int sign) throws IOException {
    double[] labels =
        Arrays.stream(text.targets().orElseThrow().numbers()).map(y -> sign * y).toArray();
    Path file = LibsvmFile.write(text.withTargets(Targets.of(labels)), bench.scratch("data.svm"));
    Dataset data = Datasets.read(file);
    Run ours = SvmJob.ours(data, 0.5).run(0);
    assertAgree(ours, installed(() -> new SvmTrain(bench)).svm(data, 0.5), 1e-3);
    assertAgree(ours, installed(() -> new LiblinearTrain(bench)).svm(file, data, 0.5), 0.02);
  }

  @Test
  void eachMethodOfQuantregFindsOurQuantile() throws IOException {
    Dataset data = Generated.heavyTailed(4000, 4);
    for (Rounds.Entry method : installed(() -> new Quantreg(bench)).entries(data, 0.9, LIMIT)) {
      assertAgree(QuantileJob.ours(data, 0.9).run(0), method.run(0), 1e-6);
    }
  }

  @Test
  void pdlpAgreesOnAMaximumWithAConstant() throws IOException {
    // The most of x + 2y + 5 with x + y ≤ 4 is 13, at y = 4.
    Program program =
        Program.builder(1, 2)
            .constant(5)
            .maximize(true)
            .rows(
                LinearConstraints.of(
                    Matrix.ofRows(new double[] {1, 1}), new double[] {0}, new double[] {4}))
            .build();
    Run ours = LpJob.ours(program, 0, LIMIT);
    assertThat(ours.accuracy(new double[] {13})).isLessThan(1e-5);
    assertAgree(ours, LpJob.pdlp(program, installed(() -> new OrTools(program)), LIMIT), 1e-5);
    assertThat(Objectives.linear(program, new double[] {-1, 7}).violation()).isEqualTo(2);
  }

  @ParameterizedTest
  @EnumSource(PathLoss.class)
  void glmnetAgreesAlongAPath(PathLoss loss) throws IOException {
    Dataset data = loss == PathLoss.LOGISTIC ? text : Generated.correlated(120, 9, loss);
    Glm trainer = Glm.builder().loss(loss.loss).build();
    double[] alphas = Arrays.copyOf(PathJob.alphas(bench, trainer, data), 5);
    double[] ours =
        trainer.path(data, alphas, OPTIONS).stream()
            .mapToDouble(fit -> fit.certificate().objective())
            .toArray();
    assertThat(
            installed(() -> new Glmnet(bench, data, loss, alphas, LIMIT))
                .path(1e-12, 0)
                .accuracy(ours))
        .isLessThan(2e-6);
  }

  @Test
  void aPathStartsAtTheLeastAlphaThatGivesZero() {
    double first = PathJob.alphas(bench, Glm.builder().build(), table)[0];
    assertThat(Plane.of(Lasso.builder().alpha(1.01 * first).build().fit(table)).l1Norm()).isZero();
    assertThat(Plane.of(Lasso.builder().alpha(0.99 * first).build().fit(table)).l1Norm())
        .isPositive();
  }

  @Test
  void theChosenBaselineReachesOurObjectiveAndLeavesNoInterrupt() {
    Dataset images = table.withColumns(Columns.onGrid(Grid.of(2, 3)));
    TvL1 trainer = TvL1.builder().lambda(5).build();
    double optimum = trainer.fit(images, OPTIONS).certificate().objective();
    Problem problem = trainer.formulate(images).problem(0);
    double goal = optimum * (1 + 1e-4);
    Baseline best =
        Baseline.best(TvSetting.all(true).get(0).baselines(), problem, goal, 0.005, bench::say);
    assertThat(best.entrant().solver()).doesNotContain("smart-cd");
    assertThat(best.descend(problem, 0, goal, 30, false).least())
        .isBetween(optimum * (1 - 2e-6), goal);
    assertThat(Thread.currentThread().isInterrupted()).isFalse();
  }

  private Dataset threeClasses() {
    return text.withTargets(
        Targets.of(
            IntStream.range(0, text.features().rows()).mapToDouble(i -> (i + 2) % 3).toArray()));
  }

  private static <M extends Model> void assertCertified(Fit<M> fit, ToDoubleFunction<M> objective) {
    assertThat(objective.applyAsDouble(fit.model()))
        .isCloseTo(fit.certificate().objective(), withinPercentage(1e-7));
  }

  private static void assertAgree(Run ours, Run peer, double tolerance) {
    assertThat(ours.status()).isEqualTo("optimal");
    assertThat(peer.scores()).hasSameSizeAs(ours.scores());
    assertThat(peer.accuracy(ours.scores().stream().mapToDouble(Score::objective).toArray()))
        .isLessThan(tolerance);
  }

  private interface Lookup<T> {
    T find() throws IOException;
  }

  private static <T> T installed(Lookup<T> peer) throws IOException {
    try {
      return peer.find();
    } catch (Unavailable e) {
      return abort(e.getMessage());
    }
  }
}
