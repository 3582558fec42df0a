package io.smartcd.problems;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.EngineWork;
import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Model;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Program;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.core.SmartCd;
import io.smartcd.problems.internal.model.Single;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Which engines the default solver gives each kind of problem. */
class RoutingTest {
  private static final String PATH = "active-set-newton";
  private static final String SMART_CD = "restarted-smart-cd";

  static Stream<Arguments> routes() {
    Dataset tall = data(600, 8, 1);
    Dataset wide = data(40, 300, 1);
    double[] series = new Random(1).doubles(300).toArray();
    return Stream.of(
        route(
            "svm on many rows",
            Svm.builder().build().formulate(classes(tall)),
            "augmented-lagrangian-cd"),
        route(
            "svm on many features",
            Svm.builder().build().formulate(classes(wide)),
            "prox-newton-cd"),
        route(
            "svm with one huge feature",
            Svm.builder().build().formulate(classes(data(600, 8, 100))),
            "interior-point"),
        route("svr", Svr.builder().build().formulate(tall), "augmented-lagrangian-cd"),
        route("lasso", Lasso.builder().alpha(0.1).build().formulate(wide), PATH),
        route(
            "lasso with a sum", Lasso.builder().alpha(0.1).sumTo(0).build().formulate(tall), PATH),
        route("least squares", Lasso.builder().alpha(0).build().formulate(tall), "least-squares"),
        route(
            "group lasso",
            Lasso.builder().alpha(0.1).groups(1, 1, 1, 2, 2, 3, 3, 3).build().formulate(tall),
            PATH),
        route("logistic", Logistic.builder().build().formulate(classes(tall)), PATH),
        route(
            "lasso as a problem",
            bare(Lasso.builder().alpha(0.1).build().formulate(wide)),
            "prox-newton-cd"),
        route("quantile", Quantile.builder().build().formulate(tall), "frisch-newton"),
        route("quantile as a problem", bare(Quantile.builder().build().formulate(tall)), "sifting"),
        route(
            "quantile with l1",
            Quantile.builder().alpha(0.01).build().formulate(tall),
            "frisch-newton"),
        route("tv-l1", TvL1.builder().lambda(100).build().formulate(tall), "interior-point"),
        route(
            "trend",
            Trend.builder().order(0).lambda(5).build().formulate(series),
            "chain-programme"),
        route(
            "linear trend",
            Trend.builder().lambda(5).build().formulate(series),
            "accelerated-primal-dual",
            "interior-point"),
        route("lp", Programming.formulate(packing()), "interior-point"),
        route(
            "logistic on nearly equal features",
            Logistic.builder().alpha(1e-5).groups(1, 1, 2).build().formulate(classes(twins())),
            PATH,
            SMART_CD,
            "semismooth-newton"));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("routes")
  void eachKindGoesToItsEngines(String kind, Formulation<?> formulation, List<String> engines) {
    Fit<?> fit = formulation.solve(SmartCd.create(), SolveOptions.defaults());
    assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
    assertThat(fit.engines()).extracting(EngineWork::name).containsExactlyElementsOf(engines);
  }

  private static Arguments route(String kind, Formulation<?> formulation, String... engines) {
    return Arguments.of(kind, formulation, List.of(engines));
  }

  /** Returns Gaussian features, the last of this size, and a noisy sum of the first two. */
  private static Dataset data(int rows, int columns, double lastSize) {
    Random random = new Random(1);
    double[][] x = new double[rows][columns];
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      Arrays.setAll(x[i], j -> random.nextGaussian() * (j == columns - 1 ? lastSize : 1));
      y[i] = x[i][0] + x[i][1] + random.nextGaussian();
    }
    return Dataset.of(Matrix.ofRows(x), Targets.of(y));
  }

  /** Returns features whose small differences hold all the signal. */
  private static Dataset twins() {
    Dataset plain = data(200, 3, 1);
    double[][] x = new double[200][3];
    plain
        .features()
        .forEachNonzero((i, j, value) -> x[i][j] = 100 * plain.features().get(i, 2) + 0.01 * value);
    return Dataset.of(Matrix.ofRows(x), plain.targets().orElseThrow());
  }

  private static Dataset classes(Dataset data) {
    return Dataset.of(
        data.features(),
        Targets.of(
            Arrays.stream(data.targets().orElseThrow().numbers()).map(Math::signum).toArray()));
  }

  /** Returns max Σ x_j over x ≥ 0, under dense inequalities with positive entries. */
  private static Program packing() {
    Random random = new Random(1);
    double[][] rows = new double[30][];
    Arrays.setAll(rows, i -> random.doubles(40, 1, 2).toArray());
    LinearConstraints limits =
        LinearConstraints.of(
            Matrix.ofRows(rows),
            Vectors.filled(30, Double.NEGATIVE_INFINITY),
            Vectors.filled(30, 1));
    return Program.builder(Vectors.filled(40, 1)).maximize(true).rows(limits).build();
  }

  /** Hides that the problem is a linear model. */
  private static <M extends Model> Formulation<M> bare(Formulation<M> posed) {
    return new Single<>(posed.problem(0), point -> posed.model(List.of(point)));
  }
}
