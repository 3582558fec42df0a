package io.smartcd.spark.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.smartcd.api.Result;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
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
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The rounds against one machine's solver, on partitions in this thread. */
class MethodTest {
  private static final double TOLERANCE = 1e-3;
  private static final SolveOptions OPTIONS =
      SolveOptions.builder().tolerance(TOLERANCE).maxEpochs(5000).build();

  /** A random problem, set up for both solvers. */
  private record Case(
      String kind, Dataset data, LinearOptions linear, double strength, double shape) {
    static Case of(int seed, Random random) {
      String kind = List.of("svm", "svr", "quantile").get(seed % 3);
      Dataset data =
          Fixtures.linear(
              random,
              8 + random.nextInt(200),
              1 + random.nextInt(12),
              random.nextBoolean() ? 1 : 0.25);
      data = kind.equals("svm") ? Fixtures.classes(data, 2) : data;
      double strength =
          kind.equals("quantile") ? 0.03 * random.nextInt(3) : Math.pow(10, random.nextInt(4) - 2);
      return new Case(
          kind,
          random.nextBoolean() ? Fixtures.sortedByTarget(data) : data,
          new LinearOptions(random.nextInt(3) > 0, random.nextBoolean()),
          strength,
          0.1 + 0.8 * random.nextDouble());
    }

    DistributedProblem distributed(Summary summary) {
      return switch (kind) {
        case "svm" -> DistributedProblem.svm(summary, linear, new double[] {strength, strength}, 1);
        case "svr" -> DistributedProblem.svr(summary, linear, strength, shape);
        default -> DistributedProblem.quantile(summary, linear, shape, strength);
      };
    }

    double optimum() {
      Trainer<?> trainer =
          switch (kind) {
            case "svm" ->
                Svm.builder()
                    .c(strength)
                    .intercept(linear.intercept())
                    .standardize(linear.standardize())
                    .build();
            case "svr" ->
                Svr.builder()
                    .c(strength)
                    .epsilon(shape)
                    .intercept(linear.intercept())
                    .standardize(linear.standardize())
                    .build();
            default ->
                Quantile.builder()
                    .alpha(strength)
                    .quantile(shape)
                    .intercept(linear.intercept())
                    .standardize(linear.standardize())
                    .build();
          };
      return trainer
          .fit(data, SolveOptions.builder().maxEpochs(20_000).build())
          .certificate()
          .objective();
    }

    /** Returns the objective by its formula. */
    double objective(double[] w, double b) {
      double[] y = data.targets().orElseThrow().numbers();
      double[] scores = data.features().times(w);
      double sum = 0;
      for (int i = 0; i < y.length; i++) {
        double error = y[i] - scores[i] - b;
        sum +=
            switch (kind) {
              case "svm" -> strength * Math.max(0, 1 - (2 * y[i] - 1) * (scores[i] + b));
              case "svr" -> strength * Math.max(0, Math.abs(error) - shape);
              default -> Math.max(shape * error, (shape - 1) * error) / y.length;
            };
      }
      for (int j = 0; j < w.length; j++) {
        double penalised = w[j] * (linear.standardize() && deviation(j) > 0 ? deviation(j) : 1);
        sum += kind.equals("quantile") ? strength * Math.abs(penalised) : penalised * penalised / 2;
      }
      return sum;
    }

    private double deviation(int j) {
      double[] column =
          IntStream.range(0, data.features().rows())
              .mapToDouble(i -> data.features().get(i, j))
              .toArray();
      double mean = Arrays.stream(column).average().orElseThrow();
      return Math.sqrt(
          Arrays.stream(column).map(v -> (v - mean) * (v - mean)).average().orElseThrow());
    }
  }

  static IntStream seeds() {
    // The first two diverge if subproblems are solved too roughly.
    return IntStream.concat(
        IntStream.of(815, 2376), IntStream.range(0, Integer.getInteger("sweep", 45)));
  }

  @ParameterizedTest
  @CsvSource({"svm, 200000, 40, 1, 1e-6", "quantile, 60000, 150, 0, 1e-4"})
  void manyRowsTakeFewRounds(String kind, int rows, int columns, double strength, double gap) {
    Dataset data = Fixtures.linear(new Random(3), rows, columns, 0.2);
    Case problem =
        new Case(
            kind,
            kind.equals("svm") ? Fixtures.classes(data, 2) : data,
            new LinearOptions(true, false),
            strength,
            0.5);
    List<Shard> shards = Fixtures.shards(problem.data(), 2);
    DistributedProblem distributed = problem.distributed(LocalPartitions.summary(shards));
    RoundSolve solve =
        new RoundSolve(distributed, SolveOptions.builder().tolerance(gap).maxEpochs(60).build());
    Result result =
        solve.result(solve.run(new LocalPartitions(shards, distributed.worker(), worker -> false)));

    double optimum = problem.optimum();
    assertThat(result.status()).as("%s", result).isEqualTo(Status.OPTIMAL);
    assertThat(result.certificate().bound().orElseThrow()).isLessThanOrEqualTo(optimum);
    assertThat(problem.objective(result.point().lossSlopes(), result.point().y()[0]))
        .isCloseTo(optimum, within(2 * gap * optimum));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aRandomProblemIsCertifiedTrulyThoughPartitionsAreLost(int seed) {
    Random random = new Random(1000L * seed + 17);
    Case problem = Case.of(seed, random);
    List<Shard> shards = Fixtures.shards(problem.data(), 1 + random.nextInt(12));
    DistributedProblem distributed = problem.distributed(LocalPartitions.summary(shards));
    // Before a round or within a certificate alike.
    LocalPartitions partitions =
        new LocalPartitions(
            shards, distributed.worker(), worker -> worker < 60 && random.nextInt(15) == 0);
    RoundSolve solve = new RoundSolve(distributed, OPTIONS);
    Result result = solve.result(solve.run(partitions));

    double optimum = problem.optimum();
    assertThat(result.objective())
        .isCloseTo(
            problem.objective(result.point().lossSlopes(), result.point().y()[0]),
            within(1e-9 * (1 + optimum)));
    assertThat(result.certificate().bound().orElseThrow())
        .isLessThanOrEqualTo(optimum + 1e-10 * (1 + optimum));
    assertThat(result.status()).as("%s with %s", result, problem).isEqualTo(Status.OPTIMAL);
    assertThat(result.objective()).isCloseTo(optimum, within(2 * TOLERANCE * optimum + 1e-8));
  }
}
