package io.smartcd.bench.peers;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.bench.suite.Reports;
import io.smartcd.problems.Logistic;
import java.io.IOException;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/** Logistic regression with an l1 penalty to 1e-6, against liblinear-java at equal accuracy. */
final class LogisticJob extends ComparisonJob<Input> {
  private static final double ACCURACY = 1e-6;
  private static final double REFERENCE_TOLERANCE = 1e-9;
  private static final int LOOSEST_HALF_DECADE = 4;
  private static final int TIGHTEST_HALF_DECADE = 20;

  LogisticJob(Bench bench) {
    super(bench, "logistic", "l1 logistic regression to 1e-6, against liblinear-java");
    section.note(
        "The peer's bias is not penalised, and its eps is the loosest half decade that reaches"
            + " 1e-6, found untimed. The reference is an untimed solve to 1e-9.");
  }

  static Run ours(Dataset data, double alpha, SolveOptions.Builder options) {
    return Run.of(
        () -> Logistic.builder().alpha(alpha).build().fit(data, options.build()),
        model -> Objectives.logistic(data, alpha, Plane.of(model).get(0)));
  }

  @Override
  void measure(Input input) throws IOException {

    Dataset data = bench.load(input);
    double alpha = input.parameter();
    LiblinearJava peer = new LiblinearJava(data);
    SolveOptions.Builder reference =
        SolveOptions.builder().tolerance(REFERENCE_TOLERANCE).timeLimit(bench.limit(30));
    Runs tight = new Runs(List.of(ours(data, alpha, reference)));
    double optimum = Runs.bestObjectives(List.of(tight))[0];
    OptionalDouble sufficient =
        IntStream.rangeClosed(LOOSEST_HALF_DECADE, TIGHTEST_HALF_DECADE)
            .mapToDouble(LogisticJob::eps)
            .filter(
                eps ->
                    peer.logistic(alpha, eps, 0).scores().get(0).objective()
                        <= optimum * (1 + ACCURACY))
            .findFirst();
    double eps = sufficient.orElse(eps(TIGHTEST_HALF_DECADE));
    List<Runs> runs =
        bench.race(
            seed -> ours(data, alpha, SolveOptions.builder().seed(seed)),
            seed -> peer.logistic(alpha, eps, seed));
    Runs ours = runs.get(0);
    Runs theirs = runs.get(1);
    compare(
        input.name(),
        ours,
        "liblinear-java, eps " + Reports.rounded(eps),
        theirs,
        Runs.bestObjectives(List.of(tight, ours, theirs)),
        new Ratio(theirs.seconds() / ours.seconds(), sufficient.isEmpty(), !ours.isOptimal()));
  }

  private static double eps(int halfDecades) {
    return Math.pow(10, -halfDecades / 2.0);
  }

  @Override
  List<Input> sets() {
    return bench.quick()
        ? List.of(new Input(Input.SMALL_TEXT.name(), 0.0005, Input.SMALL_TEXT.origin()))
        : List.of(Input.file("a8a", 0.001), Input.file("reuters-acq", 0.0005));
  }
}
