package io.smartcd.bench.peers;

import io.smartcd.bench.suite.Reports;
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

  /** Returns whether the peer was faster, or we did not finish. */
  boolean mayBeALoss() {
    return atMost || value < 1;
  }

  /** Returns the number where it is exact, else its text. */
  Object cell() {
    return atLeast || atMost ? text() : value;
  }

  String text() {
    if (atLeast && atMost) {
      return "unknown";
    }
    return (atLeast ? "> " : atMost ? "< " : "") + Reports.rounded(value);
  }
}
