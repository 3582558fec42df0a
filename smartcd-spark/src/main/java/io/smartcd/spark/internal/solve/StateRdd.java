package io.smartcd.spark.internal.solve;

import io.smartcd.spark.internal.data.Shard;
import org.apache.spark.Partition;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;

/**
 * The partitions' states after one round. Once it is cached it forgets the round before, so its
 * lineage is the rows alone and needs no checkpoint. A state that is then lost is guessed again
 * from the round's multiplier: that costs rounds, and cannot make a certificate wrong.
 */
final class StateRdd extends RDD<LocalState> {
  private static final long serialVersionUID = 1;

  private final RDD<Shard> shards;
  private final Broadcast<PartitionWorker> worker;
  private final @Nullable Broadcast<Round> round;
  private @Nullable StateRdd previous;

  /** Takes no round and no previous states for the start, at which x is 0. */
  StateRdd(
      RDD<Shard> shards,
      Broadcast<PartitionWorker> worker,
      @Nullable Broadcast<Round> round,
      @Nullable StateRdd previous) {
    super(shards, scala.reflect.ClassTag.apply(LocalState.class));
    this.shards = shards;
    this.worker = worker;
    this.round = round;
    this.previous = previous;
  }

  @Override
  public Partition[] getPartitions() {
    return shards.partitions();
  }

  @Override
  public scala.collection.Iterator<LocalState> compute(Partition split, TaskContext task) {
    Shard shard = only(shards, split, task);
    LocalState state =
        previous == null || round == null
            ? worker.value().guess(shard, round == null ? null : round.value().candidate)
            : worker.value().step(shard, only(previous, split, task), round.value(), split.index());
    return scala.collection.Iterator.single(state);
  }

  /** Spark's own messages about an RDD stay out of our log. */
  @Override
  public String logName() {
    return RDD.class.getName();
  }

  /** Frees the round before. */
  void forgetPrevious() {
    if (previous != null) {
      previous.free();
      previous = null;
    }
  }

  /** Frees these states, and any that they remember. */
  void free() {
    forgetPrevious();
    if (round != null) {
      unpersist(false);
      round.destroy();
    }
  }

  /** Reads to the end, which releases Spark's lock on the block. */
  private static <T> T only(RDD<T> source, Partition split, TaskContext task) {
    return source.iterator(split, task).toList().head();
  }
}
