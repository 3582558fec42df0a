package io.smartcd.core.internal.cd;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SamplerTest {
  private static final int DRAWS = 400_000;
  private static final int[] BLOCKS = {0, 2, 3, 5};
  private static final double[] CONSTANTS = {1, 0, 4, 0.25, 0, 100};

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.5, 1})
  void frequenciesMatchQ(double alpha) {
    WeightedSampler sampler =
        new WeightedSampler(BLOCKS, i -> CONSTANTS[i], alpha, new SplittableRandom(1));
    int[] order = new int[DRAWS];
    sampler.fill(order, DRAWS);
    double total = Arrays.stream(BLOCKS).mapToDouble(i -> Math.pow(CONSTANTS[i], alpha)).sum();
    for (int block = 0; block < CONSTANTS.length; block++) {
      int wanted = block;
      double q = CONSTANTS[block] == 0 ? 0 : Math.pow(CONSTANTS[block], alpha) / total;
      double frequency = (double) Arrays.stream(order).filter(i -> i == wanted).count() / DRAWS;
      assertThat(frequency).isCloseTo(q, within(4 * Math.sqrt(q * (1 - q) / DRAWS)));
      assertThat(sampler.probabilities(CONSTANTS.length)[block]).isCloseTo(q, within(1e-15));
    }
    assertThat(sampler.leastProbability()).isCloseTo(Math.pow(0.25, alpha) / total, within(1e-15));
  }

  @Test
  void shufflingGivesEveryPermutationEquallyOften() {
    Sampler sampler = new ShuffledSampler(BLOCKS.clone(), new SplittableRandom(1));
    Map<String, Integer> counts = new HashMap<>();
    int[] epoch = new int[BLOCKS.length];
    for (int k = 0; k < 24_000; k++) {
      sampler.fill(epoch, epoch.length);
      assertThat(IntStream.of(epoch).sorted().toArray()).isEqualTo(BLOCKS);
      counts.merge(Arrays.toString(epoch), 1, Integer::sum);
    }
    assertThat(counts.values()).hasSize(24).allMatch(count -> Math.abs(count - 1000) < 130);
  }
}
