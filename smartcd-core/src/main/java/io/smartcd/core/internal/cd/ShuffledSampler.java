package io.smartcd.core.internal.cd;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/** Each block once an epoch, in a fresh random order: a heuristic that beats independent draws. */
public final class ShuffledSampler implements Sampler {
  // This many groups follow each other by number, so that their work can be foreseen.
  private static final int CHAIN = 16;

  private final RandomOrder random;
  private final int[] epoch;
  // The blocks by group, where each group starts, and each chain's first group in this epoch's
  // order.
  private final int[] grouped;
  private final int[] starts;
  private final int[] chains;
  private int next;

  /** Takes ownership of the array of blocks. */
  public ShuffledSampler(int[] blocks, SplittableRandom random) {
    this(blocks, block -> 0, random);
  }

  /** Keeps together the blocks of each group, whose numbers are small. */
  public ShuffledSampler(int[] blocks, IntUnaryOperator groupOf, SplittableRandom random) {
    this.random = new RandomOrder(blocks.length, random);
    epoch = blocks;
    int count = 1;
    for (int block : blocks) {
      count = Math.max(count, groupOf.applyAsInt(block) + 1);
    }
    chains = new int[(count + CHAIN - 1) / CHAIN];
    Arrays.setAll(chains, chain -> chain * CHAIN);
    starts = new int[count + 1];
    for (int block : blocks) {
      starts[groupOf.applyAsInt(block) + 1]++;
    }
    for (int group = 0; group < count; group++) {
      starts[group + 1] += starts[group];
    }
    int[] ends = starts.clone();
    grouped = new int[blocks.length];
    for (int block : blocks) {
      grouped[ends[groupOf.applyAsInt(block)]++] = block;
    }
    next = blocks.length;
  }

  @Override
  public void fill(int[] order, int count) {
    for (int filled = 0; filled < count; ) {
      if (next == epoch.length) {
        draw();
      }
      int length = Math.min(count - filled, epoch.length - next);
      System.arraycopy(epoch, next, order, filled, length);
      next += length;
      filled += length;
    }
  }

  @Override
  public double leastProbability() {
    return 1.0 / epoch.length;
  }

  private void draw() {
    next = 0;
    if (starts.length == 2) {
      random.draw(grouped, grouped.length, epoch);
      return;
    }
    random.shuffle(chains, 0, chains.length);
    int filled = 0;
    for (int first : chains) {
      for (int group = first; group < Math.min(first + CHAIN, starts.length - 1); group++) {
        int length = starts[group + 1] - starts[group];
        System.arraycopy(grouped, starts[group], epoch, filled, length);
        random.shuffle(epoch, filled, filled + length);
        filled += length;
      }
    }
  }
}
