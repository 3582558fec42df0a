package io.smartcd.core.internal.cd;

/** A source of blocks to update. */
public interface Sampler {
  /** Writes the next {@code count} blocks to {@code order}. */
  void fill(int[] order, int count);

  /** Returns the least probability of any of its blocks, which is tau_0. */
  double leastProbability();
}
