package io.smartcd.spark.internal.solve;

import io.smartcd.spark.internal.data.Partitioned;
import java.io.Serializable;
import java.util.stream.Stream;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.apache.spark.storage.StorageLevel;
import scala.reflect.ClassTag;
import scala.runtime.AbstractFunction2;

/** Runs the passes of a solve on cached shards, by broadcast and tree aggregation. */
final class SparkPartitions implements Partitions, AutoCloseable {
  private final Partitioned data;
  private final JavaSparkContext spark;
  private final Broadcast<PartitionWorker> worker;
  private StateRdd states;

  SparkPartitions(Partitioned data, PartitionWorker worker) {
    this.data = data;
    spark = JavaSparkContext.fromSparkContext(data.shards().context());
    this.worker = spark.broadcast(worker);
    states = new StateRdd(data.shards().rdd(), this.worker, null, null);
  }

  @Override
  public int count() {
    return data.shards().getNumPartitions();
  }

  @Override
  public Tally step(Round round) {
    states = new StateRdd(data.shards().rdd(), worker, spark.broadcast(round), states);
    states.persist(StorageLevel.MEMORY_AND_DISK());
    Tally tally = sum(states, state -> state.tally);
    states.forgetPrevious();
    return tally;
  }

  @Override
  public Tally examine(double[] multiplier, Repair repair) {
    Broadcast<PartitionWorker> shared = worker;
    Broadcast<double[]> candidate = spark.broadcast(multiplier);
    Broadcast<Repair> mending = spark.broadcast(repair);
    Tally tally =
        sum(
            data.shards().zip(states.toJavaRDD()).rdd(),
            pair ->
                shared
                    .value()
                    .examine(
                        pair._1(),
                        mending.value().apply(shared.value(), pair._1(), pair._2().x),
                        candidate.value()));
    candidate.destroy();
    mending.destroy();
    return tally;
  }

  StateRdd states() {
    return states;
  }

  @Override
  public void close() {
    if (!spark.sc().isStopped() && !Thread.currentThread().isInterrupted()) {
      states.free();
      worker.destroy();
    }
  }

  private <T> Tally sum(RDD<T> parts, Tallier<T> tally) {
    if (data.treeDepth() > 1) {
      return parts.toJavaRDD().map(tally::of).treeReduce(Tally::plus, data.treeDepth());
    }
    // A tree of one level. Spark's own would inspect the bytecode of its closures in every round,
    // and sum in no fixed order.
    Object tallies =
        spark.sc().runJob(parts, new OnlyElement<>(tally), ClassTag.apply(Tally.class));
    return Stream.of((Tally[]) tallies).reduce(Tally::plus).orElseThrow();
  }

  /** A task that tallies the one element of a partition. */
  private static final class OnlyElement<T>
      extends AbstractFunction2<TaskContext, scala.collection.Iterator<T>, Tally>
      implements Serializable {
    private static final long serialVersionUID = 1;

    private final Tallier<T> tallier;

    OnlyElement(Tallier<T> tallier) {
      this.tallier = tallier;
    }

    @Override
    public Tally apply(TaskContext task, scala.collection.Iterator<T> partition) {
      return tallier.of(partition.toList().head());
    }
  }

  private interface Tallier<T> extends Serializable {
    Tally of(T element);
  }
}
