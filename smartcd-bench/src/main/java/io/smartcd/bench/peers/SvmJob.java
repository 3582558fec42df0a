package io.smartcd.bench.peers;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.problems.Svm;
import java.io.IOException;
import java.util.List;

/** An SVM certified to 1e-6, against liblinear-java at its defaults. */
final class SvmJob extends ComparisonJob<Input> {

  SvmJob(Bench bench) {
    super(bench, "svm", "an SVM to 1e-6, against liblinear-java");
    section.note(
        "The peer is the hinge dual with bias 1, at its default eps and iteration limit. It"
            + " penalises the bias, and the objective that scores both sides does not.");
  }

  static Rounds.Entry ours(Dataset data, double c) {
    return seed ->
        Run.of(
            () -> Svm.builder().c(c).build().fit(data, SolveOptions.builder().seed(seed).build()),
            model -> Objectives.svm(data, c, Plane.of(model)));
  }

  @Override
  void measure(Input input) throws IOException {
    Dataset data = bench.load(input);
    LiblinearJava peer = new LiblinearJava(data);
    List<Runs> runs =
        bench.race(ours(data, input.parameter()), seed -> peer.svm(input.parameter(), seed));
    compare(input.name(), runs.get(0), "liblinear-java", runs.get(1), Runs.bestBounds(runs));
  }

  @Override
  List<Input> sets() {
    return bench.quick()
        ? List.of(Input.SMALL_TEXT)
        : List.of(
            Input.file("a8a", 1),
            Input.file("w8a", 1),
            Input.file("reuters-acq", 1),
            Input.file("news20", 1),
            Input.FASHION);
  }
}
