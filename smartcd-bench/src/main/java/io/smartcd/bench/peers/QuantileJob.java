package io.smartcd.bench.peers;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.io.Datasets;
import io.smartcd.io.ReadOptions;
import io.smartcd.problems.Quantile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Quantile regression to 1e-6, against the fastest method of R's quantreg that is as accurate. */
final class QuantileJob extends ComparisonJob<Input> {
  private static final double ACCURACY = 1e-6;
  private static final int LIMIT_SECONDS = 20;

  private final Table details =
      section.table("set", "peer", "peer time", "peer accuracy", "peer status");
  private @Nullable Quantreg quantreg;

  QuantileJob(Bench bench) {
    super(bench, "quantile", "quantile regression to 1e-6, against the best method of quantreg");
  }

  private record Peer(String method, Runs runs, double accuracy) {
    boolean counts() {
      return accuracy <= ACCURACY;
    }
  }

  static Rounds.Entry ours(Dataset data, double q) {
    return seed ->
        Run.of(
            () ->
                Quantile.builder()
                    .quantile(q)
                    .build()
                    .fit(data, SolveOptions.builder().seed(seed).build()),
            model -> Objectives.quantile(data, q, Plane.of(model)));
  }

  @Override
  void measure(Input input) throws IOException {
    Quantreg peer = quantreg();
    Dataset data = bench.load(input);
    List<Rounds.Entry> entries = new ArrayList<>(List.of(ours(data, input.parameter())));
    bench.warmUp(entries.get(0));
    entries.addAll(peer.entries(data, input.parameter(), bench.limit(LIMIT_SECONDS)));
    List<Runs> runs = bench.race(entries.toArray(Rounds.Entry[]::new));
    Runs ours = runs.get(0);
    double[] best = Runs.bestObjectives(runs);
    List<Peer> peers = new ArrayList<>();
    for (String method : Quantreg.METHODS) {
      Runs own = runs.get(1 + peers.size());
      peers.add(new Peer(method, own, own.accuracy(best)));
      details.add(input.name(), method, own.seconds(), own.accuracy(best), own.status());
    }
    Peer winner = fastest(peers.stream());
    compare(
        input.name(),
        ours,
        "quantreg " + winner.method() + (winner.counts() ? "" : " (none reached 1e-6)"),
        winner.runs(),
        best,
        ratio(ours, winner));
  }

  private Quantreg quantreg() throws IOException {
    if (quantreg == null) {
      quantreg = new Quantreg(bench);
      section.note(
          "The peer is "
              + quantreg.description()
              + ". Only rq.fit is timed, for up to "
              + bench.limit(LIMIT_SECONDS).toSeconds()
              + " s, and a method counts only if it reaches 1e-6. Short fits of either side are"
              + " first run untimed: ours for "
              + Bench.WARM_UP_SECONDS
              + " s, and the peer's once.");
    }
    return quantreg;
  }

  /** Returns the fastest peer that counts, or failing that the most accurate. */
  private static Peer fastest(Stream<Peer> peers) {
    return peers
        .min(
            Comparator.<Peer>comparingDouble(
                    peer -> peer.counts() ? peer.runs().seconds() : Double.POSITIVE_INFINITY)
                .thenComparingDouble(Peer::accuracy))
        .orElseThrow();
  }

  private static Ratio ratio(Runs ours, Peer peer) {
    return new Ratio(peer.runs().seconds() / ours.seconds(), !peer.counts(), !ours.isOptimal());
  }

  @Override
  List<Input> sets() {
    if (bench.quick()) {
      return List.of(new Input("small-heavy-tailed", 0.9, unused -> Generated.heavyTailed(300, 5)));
    }
    ReadOptions quality = ReadOptions.builder().target("quality").build();
    return List.of(
        new Input(
            "wine", 0.9, files -> Datasets.read(files.find("winequality-white.csv"), quality)),
        Input.file("cpusmall", 0.9),
        new Input("heavy-tailed", 0.5, unused -> Generated.heavyTailed(100_000, 30)),
        new Input("heavy-tailed-tall", 0.5, unused -> Generated.heavyTailed(500_000, 10)));
  }
}
