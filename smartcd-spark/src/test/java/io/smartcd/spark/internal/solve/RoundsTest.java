package io.smartcd.spark.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.io.Datasets;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import io.smartcd.problems.internal.model.ClassWeights;
import io.smartcd.spark.Fixtures;
import io.smartcd.spark.internal.data.Partitioned;
import io.smartcd.spark.internal.data.Shard;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Solves on Spark itself. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class RoundsTest {
  private static final LinearOptions PLAIN = new LinearOptions(true, false);

  private final JavaSparkContext spark =
      new JavaSparkContext(
          new SparkConf()
              .setMaster("local[2]")
              .setAppName("test")
              .set("spark.driver.host", "127.0.0.1"));
  private final Dataset small = Fixtures.classes(Fixtures.linear(new Random(2), 200, 4, 1), 2);

  @AfterAll
  void stop() {
    spark.stop();
  }

  /** Sorted, all partitions but one hold a single class. */
  @ParameterizedTest
  @CsvSource({"4, false", "16, false", "4, true", "16, true"})
  void a8aIsCertifiedAndAgreesWithIndependentSolvers(int count, boolean sorted) throws IOException {
    Dataset data = Datasets.read(Fixtures.shared("data/libsvm/a8a.gz"));
    try (Partitioned rows = partitioned(sorted ? Fixtures.sortedByTarget(data) : data, count)) {
      Fit<SvmModel> fit =
          new DistributedFit(rows, PLAIN, SolveOptions.builder().tolerance(1e-4).build())
              .svm(1, ClassWeights.of(Map.of()));
      double optimum = Fixtures.optimum("svm-a8a");
      assertThat(fit.status()).isEqualTo(Status.OPTIMAL);
      assertThat(Fixtures.hinge(data, 1, fit.model().coefficients(), fit.model().intercept()))
          .isCloseTo(optimum, withinPercentage(0.01))
          .isCloseTo(fit.certificate().objective(), within(1e-6));
      assertThat(fit.certificate().bound().orElseThrow()).isLessThan(optimum);
    }
  }

  @Test
  void neitherLineageNorTheCacheGrowsOverHundredsOfRounds() {
    try (Partitioned rows = partitioned(small, 2)) {
      DistributedProblem problem =
          DistributedProblem.svm(rows.summary(), PLAIN, new double[] {1, 1}, 1);
      Round round =
          new ConsensusAdmm(problem.worker().preconditioner, problem.penalty(), 0).next(2);
      try (SparkPartitions partitions = new SparkPartitions(rows, problem.worker())) {
        partitions.step(round);
        int first = serialisedSize(partitions.states());
        IntStream.range(0, 300).forEach(k -> assertThat(partitions.step(round).guesses).isZero());
        assertThat(serialisedSize(partitions.states())).isCloseTo(first, withinPercentage(2));
        assertThat(
                partitions
                    .states()
                    .toDebugString()
                    .lines()
                    .filter(line -> line.contains("StateRdd[")))
            .hasSize(1);
        assertThat(spark.getPersistentRDDs()).hasSize(2);
      }
    }
    assertThat(spark.getPersistentRDDs()).isEmpty();
  }

  @Test
  void wideDataIsSummedThroughATree() {
    Random random = new Random(7);
    SparseMatrixBuilder features = Matrix.sparse(60, 600_000);
    IntStream.range(0, 600).forEach(k -> features.add(k % 60, 1000 * random.nextInt(600), 1));
    Dataset data =
        Dataset.of(features.build(), Targets.of(random.ints(60, 0, 2).asDoubleStream().toArray()));
    try (Partitioned rows = partitioned(data, 9)) {
      assertThat(rows.treeDepth()).isEqualTo(2);
      Fit<SvmModel> fit =
          new DistributedFit(rows, PLAIN, SolveOptions.builder().maxEpochs(2).build())
              .svm(1, ClassWeights.of(Map.of()));
      assertThat(fit.certificate().objective())
          .isLessThan(60)
          .isCloseTo(
              Fixtures.hinge(data, 1, fit.model().coefficients(), fit.model().intercept()),
              within(1e-9));
    }
  }

  @Test
  void anInterruptEndsTheSolveWithItsBestModel() {
    SolveOptions options =
        SolveOptions.builder()
            .tolerance(1e-15)
            .listener(progress -> Thread.currentThread().interrupt())
            .build();
    Fit<SvmModel> fit;
    try (Partitioned rows = partitioned(small, 2)) {
      fit = new DistributedFit(rows, PLAIN, options).svm(1, ClassWeights.of(Map.of()));
    }
    assertThat(Thread.interrupted()).isTrue();
    assertThat(fit.status()).isEqualTo(Status.INTERRUPTED);
    assertThat(Fixtures.hinge(small, 1, fit.model().coefficients(), fit.model().intercept()))
        .isCloseTo(fit.certificate().objective(), within(1e-9))
        .isCloseTo(
            Svm.builder().build().fit(small, SolveOptions.defaults()).certificate().objective(),
            withinPercentage(5));
  }

  private Partitioned partitioned(Dataset data, int count) {
    // A task would carry a whole parallelised partition.
    Broadcast<Shard[]> shards = spark.broadcast(Fixtures.shards(data, count).toArray(new Shard[0]));
    return new Partitioned(
        spark
            .parallelize(IntStream.range(0, count).boxed().toList(), count)
            .map(k -> shards.value()[k]),
        null,
        List.of());
  }

  private static int serialisedSize(Serializable value) {
    return org.apache.commons.lang3.SerializationUtils.serialize(value).length;
  }
}
