package io.smartcd.spark.internal.data;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Interrupts;
import io.smartcd.problems.internal.linear.Design;
import java.util.List;
import java.util.SortedMap;
import java.util.stream.LongStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;

/**
 * A data set whose rows stay on the executors, one {@link Shard} a partition, until it is closed.
 */
public final class Partitioned implements AutoCloseable {
  // The driver sums this many bytes of results itself. For more, a level of executors is worth a
  // stage.
  private static final double DIRECT_BYTES = 16e6;

  private final JavaRDD<Shard> shards;
  private final Summary summary;
  private final Columns columns;
  private final List<String> words;

  /**
   * Caches the shards and summarises them.
   *
   * @param columns null to count them from 1, as a LIBSVM file does
   * @param words what the targets stand for; none if they are numbers
   */
  public Partitioned(JavaRDD<Shard> shards, @Nullable Columns columns, List<String> words) {
    Require.that(shards.getNumPartitions() > 0, "the data has no rows or no features");
    this.shards = shards.persist(StorageLevel.MEMORY_AND_DISK());
    this.words = words;
    try {
      summary = shards.map(Summary::new).treeReduce(Summary::add);
      summary.requireUsable();
    } catch (RuntimeException e) {
      shards.unpersist(false);
      throw e;
    }
    this.columns =
        columns == null
            ? Columns.indexed(LongStream.rangeClosed(1, summary.features().width()).toArray())
            : columns;
  }

  /** Returns the rows. */
  public JavaRDD<Shard> shards() {
    return shards;
  }

  /** Returns what is known of them. */
  public Summary summary() {
    return summary;
  }

  public Columns columns() {
    return columns;
  }

  /** Returns the size, for a model's provenance. */
  public Document shape() {
    return Document.builder()
        .put("rows", summary.features().rows())
        .put("features", columns.count())
        .put("partitions", shards.getNumPartitions())
        .build();
  }

  /** Returns one target for each of {@link Summary#labels}. */
  public Targets distinctTargets() {
    SortedMap<Double, Double> labels = summary.labels();
    Require.that(
        labels.size() <= Summary.MOST_CLASSES,
        "the labels take over %s values, so they are measurements and not classes",
        Summary.MOST_CLASSES);
    return words.isEmpty()
        ? Targets.of(labels.keySet().stream().mapToDouble(Double::doubleValue).toArray())
        : Targets.ofWords(words);
  }

  /** Fails, as on one machine, if the targets are words. */
  public void requireNumbers() {
    if (!words.isEmpty()) {
      Design.targetsOf(Dataset.of(Matrix.sparse(words.size(), 0).build(), Targets.ofWords(words)));
    }
  }

  /**
   * Returns the depth of the tree that sums one vector of the features' size from each partition.
   */
  public int treeDepth() {
    double fanIn = Math.max(4, DIRECT_BYTES / (Double.BYTES * (double) columns.count()));
    return (int) Math.max(1, Math.ceil(Math.log(shards.getNumPartitions()) / Math.log(fanIn)));
  }

  @Override
  public void close() {
    if (!shards.context().isStopped()) {
      // This waits for Spark's threads, which an interrupted one cannot do.
      Interrupts.deferredFor(() -> shards.unpersist(false));
    }
  }
}
