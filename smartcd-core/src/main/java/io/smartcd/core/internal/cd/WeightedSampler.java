package io.smartcd.core.internal.cd;

import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.rng.sampling.distribution.AliasMethodDiscreteSampler;
import org.apache.commons.rng.sampling.distribution.DiscreteSampler;

/** Independent draws with q_i ∝ B_i^alpha, each in O(1) by the alias method. */
public final class WeightedSampler implements Sampler {
  private final int[] blocks;
  private final double[] probabilities;
  private final DiscreteSampler draws;
  private final double least;

  /** Prepares to draw from these blocks, whose constants B_i must be positive. */
  public WeightedSampler(
      int[] blocks, IntToDoubleFunction constants, double alpha, SplittableRandom random) {
    double[] weights =
        Arrays.stream(blocks)
            .mapToDouble(i -> Math.pow(constants.applyAsDouble(i), alpha))
            .toArray();
    this.blocks = blocks;
    this.probabilities = Vectors.scaled(1 / Arrays.stream(weights).sum(), weights);
    this.least = Arrays.stream(probabilities).min().orElseThrow();
    this.draws = AliasMethodDiscreteSampler.of(random::nextLong, probabilities);
  }

  @Override
  public void fill(int[] order, int count) {
    for (int k = 0; k < count; k++) {
      order[k] = blocks[draws.sample()];
    }
  }

  @Override
  public double leastProbability() {
    return least;
  }

  /** Returns q for each of a problem's blocks: 0 for one that is never drawn. */
  public double[] probabilities(int blockCount) {
    double[] q = new double[blockCount];
    for (int k = 0; k < blocks.length; k++) {
      q[blocks[k]] = probabilities[k];
    }
    return q;
  }
}
