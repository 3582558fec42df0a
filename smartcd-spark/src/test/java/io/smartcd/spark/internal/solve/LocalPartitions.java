package io.smartcd.spark.internal.solve;

import io.smartcd.spark.internal.data.Shard;
import io.smartcd.spark.internal.data.Summary;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Partitions in this thread, which test the method without the cost of Spark's jobs. */
final class LocalPartitions implements Partitions {
  private final List<Shard> shards;
  private final PartitionWorker worker;
  private final LocalState[] states;
  private double[] multiplier;
  private final IntPredicate loses;
  private int passes;

  /** Takes the numbers of the passes before which a partition loses its state. */
  LocalPartitions(List<Shard> shards, PartitionWorker worker, IntPredicate loses) {
    this.loses = loses;
    this.shards = shards;
    this.worker = worker;
    states = shards.stream().map(shard -> worker.guess(shard, null)).toArray(LocalState[]::new);
  }

  static Summary summary(List<Shard> shards) {
    return shards.stream().map(Summary::new).reduce(Summary::add).orElseThrow();
  }

  private void perhapsLoseOne() {
    if (loses.test(passes++) && multiplier != null) {
      int k = passes % count();
      states[k] = worker.guess(shards.get(k), multiplier);
    }
  }

  @Override
  public int count() {
    return shards.size();
  }

  @Override
  public Tally step(Round round) {
    perhapsLoseOne();
    multiplier = round.candidate;
    Arrays.setAll(states, k -> worker.step(shards.get(k), states[k], round, k));
    return sum(k -> states[k].tally);
  }

  @Override
  public Tally examine(double[] candidate, Repair repair) {
    perhapsLoseOne();
    return sum(
        k ->
            worker.examine(
                shards.get(k), repair.apply(worker, shards.get(k), states[k].x), candidate));
  }

  private Tally sum(IntFunction<Tally> part) {
    return IntStream.range(0, count()).mapToObj(part).reduce(Tally::plus).orElseThrow();
  }
}
