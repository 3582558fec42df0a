package io.smartcd.core.internal.iteration;

import java.util.SplittableRandom;

/** Each block once an epoch, in a fresh random order: a heuristic that beats independent draws. */
public final class ShuffledSampler implements Sampler {
  private final int[] blocks;
  private final SplittableRandom random;
  private int next;

  /** Takes ownership of the array of blocks. */
  public ShuffledSampler(int[] blocks, SplittableRandom random) {
    this.blocks = blocks;
    this.random = random;
  }

  @Override
  public void fill(int[] order, int count) {
    for (int k = 0; k < count; k++) {
      // One step of Fisher-Yates; the high half of a product spares a division.
      int pick = next + (int) (((random.nextLong() >>> 32) * (blocks.length - next)) >>> 32);
      order[k] = blocks[pick];
      blocks[pick] = blocks[next];
      blocks[next] = order[k];
      next = next + 1 == blocks.length ? 0 : next + 1;
    }
  }

  @Override
  public double leastProbability() {
    return 1.0 / blocks.length;
  }
}
