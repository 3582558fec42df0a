package io.smartcd.bench.peers;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The usual table of a job: on each set, our runs beside a peer's. */
final class Comparison {
  private final Section section;
  private final Table table;
  private final Map<String, Ratio> ratios = new LinkedHashMap<>();

  Comparison(Section section) {
    this.section = section;
    table =
        section.table(
            "set", "ours", "accuracy", "status", "peer", "peer time", "peer accuracy", "ratio");
  }

  void add(String set, Runs ours, String peerName, Runs peer, double[] references) {
    add(set, ours, peerName, peer, references, Ratio.of(ours, peer));
  }

  void add(String set, Runs ours, String peerName, Runs peer, double[] references, Ratio ratio) {
    ratios.put(set, ratio);
    table.add(
        set,
        ours.seconds(),
        ours.accuracy(references),
        ours.status(),
        peerName,
        peer.seconds(),
        peer.accuracy(references),
        ratio.cell());
  }

  /** Judges the geometric mean, of a job that has this many sets in all. */
  void judge(int sets, double target) {
    Ratio.judge(section, "Geometric mean", List.copyOf(ratios.values()), sets, target);
  }

  void judgeNoneSlower() {
    if (!ratios.isEmpty()) {
      List<String> losses =
          ratios.entrySet().stream()
              .filter(set -> !set.getValue().reaches(1))
              .map(Map.Entry::getKey)
              .toList();
      section.judge(
          "Slower on: " + (losses.isEmpty() ? "none" : String.join(", ", losses)),
          "no set slower",
          losses.isEmpty());
    }
  }
}
