package io.smartcd.bench.peers;

import java.util.ArrayList;
import java.util.List;

/** The objective of one solve against time. */
final class Descent {
  private record Sample(double seconds, double objective) {}

  private final List<Sample> samples = new ArrayList<>();

  void add(double seconds, double objective) {
    samples.add(new Sample(seconds, objective));
  }

  double seconds() {
    return samples.isEmpty() ? 0 : samples.get(samples.size() - 1).seconds();
  }

  /** Returns the least objective seen, or infinity. */
  double least() {
    return samples.stream()
        .mapToDouble(Sample::objective)
        .filter(Double::isFinite)
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Returns the time at which the objective first fell to a level, or infinity. */
  double reaching(double level) {
    return samples.stream()
        .filter(sample -> sample.objective() <= level)
        .mapToDouble(Sample::seconds)
        .findFirst()
        .orElse(Double.POSITIVE_INFINITY);
  }
}
