package io.smartcd.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.SparseMatrixBuilder;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.spark.internal.data.Shard;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.ml.linalg.SQLDataTypes;
import org.apache.spark.ml.linalg.Vectors;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** Data and sessions for the tests. */
public final class Fixtures {
  public static final Path ROOT = Path.of("..").toAbsolutePath().normalize();
  private static final StructType SCHEMA =
      new StructType()
          .add("features", SQLDataTypes.VectorType())
          .add("label", DataTypes.DoubleType);

  private Fixtures() {}

  /** Skips the test if the folder is absent, or fails it when CI is true. */
  public static Path shared(String name) {
    Path file = ROOT.resolveSibling("shared").resolve(name);
    if ("true".equals(System.getenv("CI"))) {
      assertThat(file).exists();
    }
    assumeTrue(Files.exists(file), "../shared is absent");
    return file;
  }

  /** Returns the optimum that independent solvers found for a case. */
  public static double optimum(String name) throws IOException {
    return Files.readAllLines(shared("cases.tsv")).stream()
        .map(line -> line.split("\t"))
        .filter(cells -> cells[0].equals(name))
        .mapToDouble(cells -> Double.parseDouble(cells[2]))
        .findFirst()
        .orElseThrow();
  }

  /** Starts Spark on loopback, with no user interface. */
  public static SparkSession session(String master) {
    return SparkSession.builder()
        .master(master)
        .config("spark.ui.enabled", false)
        .config("spark.driver.host", "127.0.0.1")
        .config("spark.driver.bindAddress", "127.0.0.1")
        .config("spark.sql.shuffle.partitions", 2)
        .config("spark.sql.warehouse.dir", "target/warehouse")
        .getOrCreate();
  }

  /** Returns noisy linear targets of features with this share of nonzeros. */
  public static Dataset linear(Random random, int rows, int columns, double fill) {
    double[] w = random.doubles(columns, -1, 1).toArray();
    double[][] dense = new double[rows][columns];
    SparseMatrixBuilder sparse = Matrix.sparse(rows, columns);
    double[] y = new double[rows];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        dense[i][j] = random.nextDouble() < fill ? 1 + random.nextGaussian() : 0;
        sparse.add(i, j, dense[i][j]);
        y[i] += w[j] * dense[i][j];
      }
      y[i] += random.nextGaussian() / 2;
    }
    return Dataset.of(fill < 1 ? sparse.build() : Matrix.ofRows(dense), Targets.of(y));
  }

  /** Cuts the targets into classes 0, 1 and so on, of equal sizes. */
  public static Dataset classes(Dataset data, int count) {
    double[] y = data.targets().orElseThrow().numbers();
    double[] sorted = Arrays.stream(y).sorted().toArray();
    return data.withTargets(
        Targets.of(
            Arrays.stream(y)
                .map(v -> Arrays.binarySearch(sorted, v) * count / y.length)
                .toArray()));
  }

  public static Dataset sortedByTarget(Dataset data) {
    double[] y = data.targets().orElseThrow().numbers();
    return data.rows(
        IntStream.range(0, y.length)
            .boxed()
            .sorted(Comparator.comparingDouble(i -> y[i]))
            .mapToInt(i -> i)
            .toArray());
  }

  /** Cuts the rows, in their order, into equal runs. */
  public static List<Shard> shards(Dataset data, int count) {
    int rows = data.features().rows();
    return IntStream.range(0, count)
        .mapToObj(
            k -> data.rows(IntStream.range(k * rows / count, (k + 1) * rows / count).toArray()))
        .map(
            part ->
                new Shard(
                    Lines.rowsOf(part.features()), part.targets().orElseThrow().numbers(), null))
        .toList();
  }

  /** Returns the columns {@code features} and {@code label}. */
  public static org.apache.spark.sql.Dataset<Row> frame(
      SparkSession spark, Dataset data, int partitions) {
    Lines lines = Lines.rowsOf(data.features());
    double[] y = data.targets().orElseThrow().numbers();
    List<Row> rows = new ArrayList<>();
    for (int i = 0; i < y.length; i++) {
      double[] row = new double[lines.length()];
      lines.addTo(i, 1, row);
      rows.add(RowFactory.create(Vectors.dense(row).compressed(), y[i]));
    }
    return frame(spark, rows, partitions);
  }

  public static org.apache.spark.sql.Dataset<Row> frame(
      SparkSession spark, List<Row> rows, int partitions) {
    return spark.createDataFrame(
        JavaSparkContext.fromSparkContext(spark.sparkContext()).parallelize(rows, partitions),
        SCHEMA);
  }

  /** Returns an SVM's objective by its formula. */
  public static double hinge(Dataset data, double c, double[] w, double b) {
    int[] classes = data.targets().orElseThrow().classIndices();
    double[] scores = data.features().times(w);
    return Arrays.stream(w).map(v -> v * v / 2).sum()
        + c
            * IntStream.range(0, scores.length)
                .mapToDouble(i -> Math.max(0, 1 - (2 * classes[i] - 1) * (scores[i] + b)))
                .sum();
  }
}
