package io.smartcd.spark.internal.command;

import io.smartcd.cli.cluster.Reading;
import io.smartcd.spark.internal.data.Partitioned;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;

/** Reads a LIBSVM file or a table into partitions, on the executors alone. */
@SuppressWarnings("serial") // Tasks are serialisable lambdas, which call this package.
final class TextPartitions {
  // A partition is parsed whole, so its text should be small beside an executor's heap.
  private static final long PARTITION_BYTES = 32L << 20;
  private static final int PACKING = 5;
  // A partition takes at least this many blocks of the file, which mixes a sorted one.
  private static final int BLOCKS = 16;
  private static final long SMALLEST_BLOCK = 1 << 10;
  private static final long LARGEST_BLOCK = 8 << 20;

  private TextPartitions() {}

  /** Takes 0 partitions for as many as suit the file and the cluster. */
  static Partitioned read(
      JavaSparkContext spark,
      String input,
      Reading reading,
      int partitions,
      Consumer<String> warnings) {
    List<String> pair = reading.classes();
    RemoteFile file = new RemoteFile(input, spark);
    long bytes = file.size() * (input.matches("(?i).*\\.(gz|bz2|xz)") ? PACKING : 1);
    int count = partitions > 0 ? partitions : suitingCount(bytes, spark.defaultParallelism());
    long blockBytes =
        Math.max(SMALLEST_BLOCK, Math.min(LARGEST_BLOCK, file.size() / count / BLOCKS));
    // Hadoop's settings are slow to deserialise, and every later task would carry them.
    Broadcast<RemoteFile> shared = spark.broadcast(file);
    JavaRDD<Parsed> parsed =
        spark
            .parallelize(IntStream.range(0, count).boxed().toList(), count)
            .map(k -> new StripeReader(shared.value(), reading, blockBytes, k, count).read())
            .persist(StorageLevel.MEMORY_AND_DISK());
    try {
      FileSchema schema = parsed.map(part -> part.schema).treeReduce(FileSchema::of);
      schema.report(input, warnings);
      Broadcast<long[]> indices = spark.broadcast(schema.indices());
      Broadcast<String[]> words = spark.broadcast(schema.words().toArray(new String[0]));
      double[] kept = schema.targetsOf(pair);
      return new Partitioned(
          parsed.map(part -> part.inTermsOf(indices.value(), Arrays.asList(words.value()), kept)),
          schema.columns(),
          pair.isEmpty() ? schema.words() : List.of());
    } finally {
      parsed.unpersist(false);
    }
  }

  /** Returns a multiple of the cores, so that no round ends on a few busy ones. */
  private static int suitingCount(long bytes, int cores) {
    return Math.toIntExact(cores * (1 + bytes / (PARTITION_BYTES * cores)));
  }
}
