package io.smartcd.spark.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Certificate;
import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.problems.Quantile;
import io.smartcd.problems.Svm;
import io.smartcd.problems.Svr;
import io.smartcd.problems.Trainer;
import io.smartcd.spark.Fixtures;
import io.smartcd.spark.internal.data.Shard;
import io.smartcd.spark.internal.data.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The rounds' verdicts when the data is moved or rescaled, and when they can go no further. */
class InvarianceTest {
  private static final LinearOptions PLAIN = new LinearOptions(true, false);
  private static final double TOLERANCE = 1e-5;

  // Sixteenths, which a translation by 1e9 leaves exact.
  private final Random random = new Random(4);
  private final double[][] rows = new double[90][];
  private final double[] plane = new double[rows.length];
  private final double[] noisy = new double[rows.length];

  InvarianceTest() {
    Arrays.setAll(rows, i -> random.ints(3, -32, 32).mapToDouble(k -> k / 16.0).toArray());
    Arrays.setAll(plane, i -> rows[i][0] - 2 * rows[i][1] + 1);
    Arrays.setAll(noisy, i -> plane[i] + random.nextInt(-24, 24) / 16.0);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1, 0, 1, false",
    "1e9, 1, 0, 1, false",
    "1e9, 1, 1e9, 1, true",
    "0, 1, 1e9, 1, false",
    "0, 1e9, 0, 1, false",
    "0, 1e-9, 0, 1, true",
    "0, 1, 0, 1e9, false",
    "0, 1, 0, 1e-9, false"
  })
  void theOriginAndTheUnitsChangeNoVerdict(
      double shift, double s, double level, double t, boolean sparse) {
    // With features times s and targets times t, w is times t / s, and these are the same problems.
    Dataset moved = data(shift, s, Arrays.stream(noisy).map(y -> y * t + level).toArray(), sparse);
    Dataset plain = data(0, 1, noisy, false);
    assertSolves(
        solve(moved, TOLERANCE, d -> DistributedProblem.svr(d, PLAIN, t / (s * s), 0.25 * t)),
        optimum(Svr.builder().epsilon(0.25).build(), plain) * Math.pow(t / s, 2));
    for (double alpha : new double[] {0, 0.02}) {
      assertSolves(
          solve(moved, TOLERANCE, d -> DistributedProblem.quantile(d, PLAIN, 0.3, alpha * s)),
          optimum(Quantile.builder().quantile(0.3).alpha(alpha).build(), plain) * t);
    }
    Targets labels = Targets.of(Arrays.stream(noisy).map(y -> y > 1 ? 1 : 0).toArray());
    double[] costs = {1 / (s * s), 1 / (s * s)};
    assertSolves(
        solve(
            moved.withTargets(labels), TOLERANCE, d -> DistributedProblem.svm(d, PLAIN, costs, 1)),
        optimum(Svm.builder().build(), plain.withTargets(labels)) / (s * s));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e9})
  void anOptimumOfZeroIsCertified(double shift) {
    Dataset exact = data(shift, 1, Arrays.stream(plane).map(y -> y + shift).toArray(), false);
    Result median = solve(exact, TOLERANCE, d -> DistributedProblem.quantile(d, PLAIN, 0.5, 0));
    assertThat(median.status()).isEqualTo(Status.OPTIMAL);
    assertThat(median.objective()).isLessThan(1e-6);
    assertThat(median.objective() == 0 || median.certificate().floor().isPresent()).isTrue();
    Result tube = solve(exact, TOLERANCE, d -> DistributedProblem.svr(d, PLAIN, 1, 6));
    assertThat(tube.status()).isEqualTo(Status.OPTIMAL);
    assertThat(tube.objective()).isZero();
  }

  @Test
  void aToleranceBelowTheRoundingEndsWithItsCause() {
    // The line through (0, 0) and (4, 2) costs w² / 2 = 1/8, and any other more.
    Dataset two = Dataset.of(Matrix.ofRows(new double[][] {{0}, {4}, {4}}), Targets.of(0, 2, 2));
    Result result = solve(two, 1e-17, d -> DistributedProblem.svr(d, PLAIN, 1, 0));
    assertThat(result.status()).isEqualTo(Status.NUMERICAL_ERROR);
    assertThat(result.cause().orElseThrow()).contains("rounding");
    assertThat(result.certificate().bound().orElseThrow()).isStrictlyBetween(0.125 - 1e-10, 0.125);
  }

  private static void assertSolves(Result result, double optimum) {
    Certificate certificate = result.certificate();
    double bound = certificate.bound().orElseThrow();
    assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
    assertThat(certificate.floor()).isEmpty();
    assertThat(bound).isLessThanOrEqualTo(optimum * (1 + 1e-13));
    assertThat(result.objective()).isCloseTo(optimum, withinPercentage(101 * TOLERANCE));
    assertThat(certificate.gap()).isCloseTo(1 - bound / result.objective(), withinPercentage(1));
  }

  private static double optimum(Trainer<?> trainer, Dataset data) {
    return trainer
        .fit(data, SolveOptions.builder().tolerance(1e-9).build())
        .certificate()
        .objective();
  }

  private Dataset data(double shift, double unit, double[] y, boolean sparse) {
    double[][] moved = new double[rows.length][];
    Arrays.setAll(moved, i -> Arrays.stream(rows[i]).map(a -> a * unit + shift).toArray());
    SparseMatrixBuilder entries = Matrix.sparse(rows.length, 3);
    Matrix.ofRows(moved).forEachNonzero(entries::add);
    return Dataset.of(sparse ? entries.build() : Matrix.ofRows(moved), Targets.of(y));
  }

  private static Result solve(
      Dataset data, double tolerance, Function<Summary, DistributedProblem> pose) {
    List<Shard> shards = Fixtures.shards(data, 3);
    DistributedProblem problem = pose.apply(LocalPartitions.summary(shards));
    RoundSolve solve =
        new RoundSolve(
            problem, SolveOptions.builder().tolerance(tolerance).maxEpochs(20_000).build());
    return solve.result(solve.run(new LocalPartitions(shards, problem.worker(), pass -> false)));
  }
}
