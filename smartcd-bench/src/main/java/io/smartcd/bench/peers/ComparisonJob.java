package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import java.io.IOException;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/** A job with the usual table: on each set, our runs beside a peer's. */
abstract class ComparisonJob<T extends Job.Named> extends Job<T> {
  private final Table table;
  private final Map<String, Ratio> ratios = new LinkedHashMap<>();

  ComparisonJob(Bench bench, String name, String title) {
    super(bench, name, title);
    table =
        section.table(
            "set", "ours", "accuracy", "status", "peer", "peer time", "peer accuracy", "ratio");
  }

  /** Times our fit to a certified tolerance, on one thread. */
  final Runs certify(double tolerance, Duration limit, Function<SolveOptions, Fit<?>> fitter)
      throws IOException {
    Rounds.Entry entry =
        seed -> {
          SolveOptions options =
              SolveOptions.builder()
                  .tolerance(tolerance)
                  .threads(1)
                  .timeLimit(limit)
                  .seed(seed)
                  .build();
          return Run.certified(() -> fitter.apply(options));
        };
    return bench.race(entry).get(0);
  }

  final void compare(String set, Runs ours, String peerName, Runs peer, double[] references) {
    compare(set, ours, peerName, peer, references, Ratio.of(ours, peer));
  }

  final void compare(
      String set, Runs ours, String peerName, Runs peer, double[] references, Ratio ratio) {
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

  @Override
  void summarise() {
    summariseMean("Geometric mean", List.copyOf(ratios.values()));
    List<String> losses =
        ratios.keySet().stream()
            .filter(set -> Objects.requireNonNull(ratios.get(set)).mayBeALoss())
            .toList();
    if (!ratios.isEmpty()) {
      section.summary("Slower on: " + (losses.isEmpty() ? "none" : String.join(", ", losses)));
    }
  }

  /** Reports the geometric mean over the sets that were measured, if any were. */
  final void summariseMean(String label, List<Ratio> measured) {
    if (!measured.isEmpty()) {
      String over = " over " + measured.size() + " of " + sets().size() + " sets: ";
      section.summary(label + over + Ratio.geometricMean(measured).text());
    }
  }
}
