package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import java.io.IOException;
import java.util.List;

/** The two-class SVMs, against LIBSVM with a linear kernel. */
final class LibsvmJob extends ComparisonJob<Input> {

  LibsvmJob(Bench bench) {
    super(bench, "libsvm", "a two-class SVM to 1e-6, against LIBSVM");
    section.note(
        "The peer's time is that of one `svm-train -t 0 -m "
            + SvmTrain.CACHE_MEGABYTES
            + "` process, writing its model included, less the measured time of one that only"
            + " reads the file.");
  }

  @Override
  void measure(Input input) throws IOException {
    SvmTrain libsvm = new SvmTrain(bench);
    Dataset data = bench.load(input);
    Runs ours = bench.race(SvmJob.ours(data, input.parameter())).get(0);
    Runs peer = new Runs(List.of(libsvm.svm(data, input.parameter())));
    compare(input.name(), ours, SvmTrain.NAME, peer, Runs.bestBounds(List.of(ours, peer)));
  }

  @Override
  List<Input> sets() {
    return new SvmJob(bench)
        .sets().stream().filter(input -> !input.name().equals("news20")).toList();
  }
}
