package io.smartcd.spark.internal.command;

import io.smartcd.api.data.Columns;
import io.smartcd.cli.cluster.Reading;
import io.smartcd.io.ReadOptions;
import io.smartcd.io.internal.partition.FileRules;
import io.smartcd.spark.internal.data.Partitioned;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/** Reads a LIBSVM file or a table into partitions. The driver reads only its head. */
@SuppressWarnings("serial") // Tasks are serialisable lambdas, which call this package.
final class TextPartitions {
  // A partition is parsed whole, so its text should be small beside an executor's heap.
  private static final long PARTITION_BYTES = 32L << 20;
  private static final int PACKING = 5;
  // A partition takes at least this many blocks of the file, which mixes a sorted one.
  private static final int BLOCKS = 16;
  private static final long SMALLEST_BLOCK = 1 << 10;
  private static final long LARGEST_BLOCK = 8 << 20;

  private record Wanted(
      String file, List<String> pair, boolean regression, Consumer<String> warnings) {}

  private TextPartitions() {}

  /**
   * Takes 0 partitions for as many as suit the file and the cluster.
   *
   * @param regression whether targets of true and false are wanted as 1 and 0
   */
  static Partitioned read(
      JavaSparkContext spark,
      String input,
      Reading reading,
      int partitions,
      boolean regression,
      Consumer<String> warnings) {
    List<String> pair = reading.classes();
    RemoteFile file = new RemoteFile(input, spark);
    ReadOptions.Format format =
        FileRules.format(
            file.open(), input, reading.format().orElse(null), reading.formatArguments());
    long bytes = file.size() * (input.matches("(?i).*\\.(gz|bz2|xz)") ? PACKING : 1);
    int count = partitions > 0 ? partitions : suitingCount(bytes, spark.defaultParallelism());
    StripedFile striped =
        new StripedFile(
            spark.broadcast(file),
            FileRules.headLines(file.open(), input, format),
            Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, file.size() / count / BLOCKS)),
            count);
    Wanted wanted = new Wanted(input, pair, regression, warnings);
    if (format == ReadOptions.Format.LIBSVM) {
      return agreed(spark, LibsvmPartitions.read(spark, striped, reading), null, wanted);
    }
    try (TablePartitions table = new TablePartitions(spark, striped, reading)) {
      TablePartitions.Encoded encoded = table.read(warnings);
      return agreed(spark, encoded.rows(), encoded.columns(), wanted);
    }
  }

  /** Gives all partitions the same labels, and the same indices unless the columns are named. */
  private static Partitioned agreed(
      JavaSparkContext spark, JavaRDD<Parsed> parsed, @Nullable Columns named, Wanted wanted) {
    parsed.persist(StorageLevel.MEMORY_AND_DISK());
    try {
      FileSchema schema = parsed.map(part -> part.schema).treeReduce(FileSchema::of);
      schema.report(wanted.file(), wanted.warnings());
      Broadcast<long[]> indices = spark.broadcast(schema.indices());
      Broadcast<String[]> words = spark.broadcast(schema.words().toArray(new String[0]));
      double[] kept = schema.targetsOf(wanted.pair());
      boolean truths = wanted.regression() && kept.length == 0 && schema.holdsBooleans();
      return new Partitioned(
          parsed.map(
              part -> part.inTermsOf(indices.value(), Arrays.asList(words.value()), kept, truths)),
          named == null ? Columns.indexed(schema.indices()) : named,
          kept.length == 0 && !truths ? schema.words() : List.of());
    } finally {
      parsed.unpersist(false);
    }
  }

  /** Returns a multiple of the cores, so that no round ends on a few busy ones. */
  private static int suitingCount(long bytes, int cores) {
    return Math.toIntExact(cores * (1 + bytes / (PARTITION_BYTES * cores)));
  }
}
