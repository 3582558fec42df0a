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

/** Quantile regression to 1e-6, against the fastest LP solver that is as accurate. */
final class QuantileJob extends ComparisonJob<Input> {
  private static final double ACCURACY = 1e-6;
  private static final int LIMIT_SECONDS = 20;
  private static final List<OrTools.Method> METHODS = List.of(OrTools.Method.values());

  private final Table details =
      section.table("set", "peer", "peer time", "peer accuracy", "peer status");
  private final List<Ratio> againstDefaults = new ArrayList<>();

  QuantileJob(Bench bench) {
    super(
        bench, "quantile", "quantile regression to 1e-6, against the best of HiGHS, GLOP and PDLP");
    section.note(
        "The peers solve the dual LP within "
            + bench.limit(LIMIT_SECONDS).toSeconds()
            + " s, and count only if they reach 1e-6. OR-Tools does not return HiGHS's"
            + " multipliers, so its coefficients are recovered from its vertex, untimed.");
  }

  private record Peer(OrTools.Method method, Runs runs, double accuracy) {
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
    List<Runs> runs = race(bench.load(input), input.parameter());
    Runs ours = runs.get(0);
    double[] best = Runs.bestObjectives(runs);
    List<Peer> peers = new ArrayList<>();
    for (OrTools.Method method : METHODS) {
      Runs own = runs.get(1 + peers.size());
      peers.add(new Peer(method, own, own.accuracy(best)));
      details.add(input.name(), method.label, own.seconds(), own.accuracy(best), own.status());
    }
    Peer winner = fastest(peers.stream());
    compare(
        input.name(),
        ours,
        winner.method().label + (winner.counts() ? "" : " (none reached 1e-6)"),
        winner.runs(),
        best,
        ratio(ours, winner));
    againstDefaults.add(
        ratio(ours, fastest(peers.stream().filter(peer -> peer.method().isDefault))));
  }

  @Override
  void summarise() {
    super.summarise();
    summariseMean("Against default settings alone, geometric mean", againstDefaults);
  }

  private List<Runs> race(Dataset data, double q) throws IOException {
    QuantileDual dual = new QuantileDual(data, q);
    List<Rounds.Entry> entries = new ArrayList<>(List.of(ours(data, q)));
    METHODS.forEach(method -> entries.add(seed -> dual.solve(method, bench.limit(LIMIT_SECONDS))));
    return bench.race(entries.toArray(Rounds.Entry[]::new));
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
        new Input("heavy-tailed", 0.5, unused -> Generated.heavyTailed(100_000, 30)));
  }
}
