package io.smartcd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.io.Datasets;
import io.smartcd.problems.Svm;
import io.smartcd.problems.SvmModel;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.ml.classification.LinearSVC;
import org.apache.spark.ml.classification.LinearSVCModel;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerBlockUpdated;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/**
 * Prints the tables of docs/spark.md. It runs only when it is named, and asserts only answers.
 *
 * <p>{@code -Ddata=FILE} races on a LIBSVM file, and {@code -Drows=N} on generated rows.
 */
@Timeout(7200)
class SparkBenchmark {
  private static final int MOST_ROUNDS = 256;
  private static final int RUNS = Integer.getInteger("runs", 3);

  private final SparkSession spark = Fixtures.session("local[*]");
  private final String file = System.getProperty("data");
  private final Dataset data =
      file == null
          ? generated(Integer.getInteger("rows", 1_000_000))
          : signsAsBits(Datasets.read(Path.of(file)));

  /** Seconds, and what was reached. */
  private record Timing(double seconds, double objective, long rounds) {}

  @Test
  void roundsAgainstPartitions() {
    System.out.println("| Partitions | Rounds to 1e-4 | Bytes out | Bytes back | Seconds |");
    for (String count : System.getProperty("partitions", "2,4,16,64").split(",", -1)) {
      var frame = cached(Integer.parseInt(count));
      Traffic traffic = new Traffic();
      spark.sparkContext().addSparkListener(traffic);
      Timing fit = fit(frame, new SvmClassifier());
      spark.sparkContext().removeSparkListener(traffic);
      System.out.printf(
          "| %s | %d | %d | %d | %.1f |%n",
          count,
          fit.rounds(),
          traffic.broadcastBytes.get() / fit.rounds(),
          traffic.resultBytes.get() / fit.rounds(),
          fit.seconds());
      frame.unpersist(true);
    }
  }

  @Test
  void raceAgainstLinearSvc() {
    var frame = cached(spark.sparkContext().defaultParallelism());
    Timing alone = median("one machine to 1e-6", this::fitOnOneMachine);
    Timing certified = median("certified to 1e-4", () -> fit(frame, new SvmClassifier()));
    Timing theirs = median("LinearSVC", () -> fitLinearSvc(frame));
    // The fewest rounds that match its objective are found to a tenth, then timed as a whole fit.
    int low = 0;
    int high = 1;
    while (fit(frame, limitedTo(high)).objective() > theirs.objective() && high < MOST_ROUNDS) {
      low = high;
      high *= 2;
    }
    while (high - low > Math.max(1, low / 10)) {
      int middle = (low + high) / 2;
      boolean enough = fit(frame, limitedTo(middle)).objective() <= theirs.objective();
      high = enough ? middle : high;
      low = enough ? low : middle;
    }
    int rounds = high;
    median("matching it", () -> fit(frame, limitedTo(rounds)));
    assertThat(certified.objective()).isCloseTo(alone.objective(), withinPercentage(0.011));
  }

  private static SvmClassifier limitedTo(int rounds) {
    return new SvmClassifier().setTol(1e-12).setMaxRounds(rounds);
  }

  private Timing fit(org.apache.spark.sql.Dataset<Row> frame, SvmClassifier svm) {
    long start = System.nanoTime();
    SvmClassifierModel fitted = svm.fit(frame);
    return timing(
        start,
        fitted.model().coefficients(),
        fitted.model().intercept(),
        fitted.modelFile().result().integer("epochs"));
  }

  /** Its objective is ours over n when regParam is 1 / n and the penalty is not standardised. */
  private Timing fitLinearSvc(org.apache.spark.sql.Dataset<Row> frame) {
    long start = System.nanoTime();
    LinearSVCModel fitted =
        new LinearSVC()
            .setRegParam(1.0 / data.features().rows())
            .setStandardization(false)
            .fit(frame);
    return timing(
        start,
        fitted.coefficients().toArray(),
        fitted.intercept(),
        fitted.summary().totalIterations());
  }

  private Timing fitOnOneMachine() {
    long start = System.nanoTime();
    Fit<SvmModel> fit = Svm.builder().build().fit(data, SolveOptions.defaults());
    return timing(start, fit.model().coefficients(), fit.model().intercept(), (long) fit.epochs());
  }

  private Timing timing(long start, double[] w, double b, long rounds) {
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Timing(seconds, Fixtures.hinge(data, 1, w, b), rounds);
  }

  /** The first run only warms the JVM. */
  private static Timing median(String name, Supplier<Timing> run) {
    Timing median =
        Stream.generate(run).limit(RUNS + 1).toList().stream()
            .skip(1)
            .sorted(Comparator.comparingDouble(Timing::seconds))
            .toList()
            .get(RUNS / 2);
    System.out.println(name + ": " + median);
    return median;
  }

  /** A checkpoint keeps the rows out of every task's description. */
  private org.apache.spark.sql.Dataset<Row> cached(int partitions) {
    var frame =
        Fixtures.frame(spark, data, 16).repartition(partitions).localCheckpoint(true).cache();
    assertThat(frame.count()).isEqualTo(data.features().rows());
    return frame;
  }

  /** 200 features of unequal frequencies and scales, about 25 to a row, and noisy labels. */
  private static Dataset generated(int rows) {
    Random random = new Random(6);
    int columns = 200;
    double[] scales = random.doubles(columns).map(u -> Math.pow(10, u - 0.5)).toArray();
    double[] w =
        IntStream.range(0, columns).mapToDouble(j -> random.nextGaussian() / scales[j]).toArray();
    SparseMatrixBuilder features = Matrix.sparse(rows, columns);
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      double common = random.nextGaussian();
      for (int j = 0; j < columns; j++) {
        double value =
            random.nextDouble() < 8.0 / (j + 10)
                ? scales[j] * (1 + common + random.nextGaussian())
                : 0;
        features.add(i, j, value);
        y[i] += w[j] * value;
      }
      y[i] += 4 * random.nextGaussian();
    }
    return Fixtures.classes(Dataset.of(features.build(), Targets.of(y)), 2)
        .rows(IntStream.range(0, rows).toArray());
  }

  private static Dataset signsAsBits(Dataset data) {
    return data.withTargets(
        Targets.of(
            Arrays.stream(data.targets().orElseThrow().classIndices()).asDoubleStream().toArray()));
  }

  /** Counts what Spark stores for broadcast, task descriptions included, and what tasks return. */
  private static final class Traffic extends SparkListener {
    final AtomicLong broadcastBytes = new AtomicLong();
    final AtomicLong resultBytes = new AtomicLong();

    @Override
    public void onTaskEnd(SparkListenerTaskEnd task) {
      resultBytes.addAndGet(
          task.taskMetrics().resultSize()
              + task.taskMetrics().shuffleWriteMetrics().bytesWritten());
    }

    @Override
    public void onBlockUpdated(SparkListenerBlockUpdated update) {
      if (update.blockUpdatedInfo().blockId().isBroadcast()
          && update.blockUpdatedInfo().storageLevel().isValid()) {
        broadcastBytes.addAndGet(update.blockUpdatedInfo().memSize());
      }
    }
  }
}
