package io.smartcd.bench.peers;

import java.util.List;

/**
 * The peer's time over ours. A side that did not finish would have needed longer.
 *
 * @param atLeast whether the peer did not finish
 * @param atMost whether we did not
 */
record Ratio(double value, boolean atLeast, boolean atMost) {
  static Ratio of(Runs ours, Runs peer) {
    return new Ratio(
        peer.seconds() / ours.seconds(), peer.status().equals(Run.TIME_LIMIT), !ours.isOptimal());
  }

  static Ratio geometricMean(List<Ratio> ratios) {
    return new Ratio(
        Math.exp(
            ratios.stream().mapToDouble(ratio -> Math.log(ratio.value())).average().orElseThrow()),
        ratios.stream().anyMatch(Ratio::atLeast),
        ratios.stream().anyMatch(Ratio::atMost));
  }

  /** Judges the geometric mean of the sets that were measured, if any were. */
  static void judge(Section section, String label, List<Ratio> ratios, int sets, double target) {
    if (!ratios.isEmpty()) {
      Ratio mean = geometricMean(ratios);
      section.judge(
          label + " over " + ratios.size() + " of " + sets + " sets: " + mean.text(),
          Table.rounded(target),
          mean.reaches(target));
    }
  }

  boolean reaches(double target) {
    return !atMost && value >= target;
  }

  /** Returns the number where it is exact, else its text. */
  Object cell() {
    return atLeast || atMost ? text() : value;
  }

  String text() {
    if (atLeast && atMost) {
      return "unknown";
    }
    return (atLeast ? "> " : atMost ? "< " : "") + Table.rounded(value);
  }
}
