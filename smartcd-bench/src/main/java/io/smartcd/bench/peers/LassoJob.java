package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.linalg.Vectors;
import io.smartcd.problems.Lasso;
import io.smartcd.problems.RegressionModel;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A lasso path to 1e-6, against scikit-learn at the same duality gap. */
final class LassoJob extends ComparisonJob<Input> {
  private static final double GAP = 1e-6;
  private static final int LIMIT_SECONDS = 120;

  LassoJob(Bench bench) {
    super(
        bench,
        "lasso",
        "a lasso path of " + count(bench) + " values to 1e-6, against scikit-learn");
    section.note(
        "Accuracy is the worst along the path. The peer's tol is set at each value to a gap of 1e-6"
            + " of the objective. It is timed inside Python, centring and Gram matrix included.");
    section.note(
        "The same tol delays the peer's test of the gap, so it often ends below the gap asked"
            + " for.");
  }

  /** Returns values that fall geometrically from ‖X'(y − mean)‖∞/n, the least that gives w = 0. */
  static double[] alphas(Dataset data, int count) {
    Matrix x = data.features();
    double[] y = data.targets().orElseThrow().numbers();
    double[] correlations = x.transpose().times(Vectors.less(y, Vectors.mean(y)));
    double largest = Vectors.maxNorm(correlations) / x.rows();
    double span = x.rows() < x.columns() ? 1e-2 : 1e-3;
    return IntStream.range(0, count)
        .mapToDouble(k -> largest * Math.pow(span, k / (count - 1.0)))
        .toArray();
  }

  static Run ours(Dataset data, double[] alphas, int seed, Duration limit) {
    long start = System.nanoTime();
    List<Fit<RegressionModel>> fits =
        Lasso.builder()
            .build()
            .path(data, alphas, SolveOptions.builder().seed(seed).timeLimit(limit).build());
    double seconds = Run.secondsSince(start);
    Status status =
        fits.size() < alphas.length
            ? Status.TIME_LIMIT
            : Collections.max(fits.stream().map(Fit::status).toList());
    return new Run(
        seconds,
        status.label(),
        IntStream.range(0, fits.size())
            .mapToObj(
                k ->
                    Score.of(
                        Objectives.lasso(data, alphas[k], Plane.of(fits.get(k).model())),
                        fits.get(k)))
            .toList());
  }

  @Override
  void measure(Input input) throws IOException {
    Dataset data = bench.load(input);
    ScikitLearn peer = new ScikitLearn(bench);
    List<Runs> runs = race(data, peer);
    compare(input.name(), runs.get(0), "scikit-learn", runs.get(1), Runs.bestBounds(runs));
    section.note("The peer is " + peer.description() + ".");
  }

  private List<Runs> race(Dataset data, ScikitLearn peer) throws IOException {
    double[] alphas = alphas(data, count(bench));
    Duration limit = bench.limit(LIMIT_SECONDS);
    // Our entry runs first, and its objectives turn the relative gap into the peer's absolute ones.
    double[] gaps = new double[alphas.length];
    return bench.race(
        seed -> {
          Run run = ours(data, alphas, seed, limit);
          int last = run.scores().size() - 1;
          Arrays.setAll(gaps, k -> GAP * run.scores().get(Math.min(k, last)).objective());
          return run;
        },
        seed -> peer.lassoPath(data, alphas, gaps, limit));
  }

  private static int count(Bench bench) {
    return bench.quick() ? 10 : 100;
  }

  @Override
  List<Input> sets() {
    return bench.quick()
        ? List.of(
            new Input("small-heavy-tailed", Double.NaN, unused -> Generated.heavyTailed(300, 5)))
        : Stream.of("colon-cancer", "rcv1-1000", "fashion")
            .map(name -> Input.file(name, Double.NaN))
            .toList();
  }
}
