package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import java.io.IOException;
import java.util.List;

/** The two-class SVMs, against LIBSVM with a linear kernel. */
record LibsvmJob(Bench bench) implements Job {
  private static final double TARGET = 100;

  @Override
  public String name() {
    return "libsvm";
  }

  @Override
  public List<String> sets() {
    return Input.names(inputs());
  }

  @Override
  public Section run() throws IOException {
    Section section = new Section("a two-class SVM to 1e-6, against LIBSVM");
    Comparison comparison = new Comparison(section);
    bench.each(
        section,
        inputs(),
        input -> {
          SvmTrain libsvm = new SvmTrain(bench);
          Dataset data = bench.load(input);
          Runs ours = bench.rounds().interleave(SvmJob.ours(data, input.parameter())).get(0);
          Runs peer = new Runs(List.of(libsvm.svm(data, input.parameter())));
          comparison.add(
              input.name(), ours, SvmTrain.NAME, peer, Runs.bestBounds(List.of(ours, peer)));
        });
    comparison.judge(inputs().size(), TARGET);
    section.note(
        "The peer's time is that of one `svm-train -t 0 -m "
            + SvmTrain.CACHE_MEGABYTES
            + "` process, writing its model included, less the measured time of one that only"
            + " reads the file.");
    return section;
  }

  private List<Input> inputs() {
    return new SvmJob(bench)
        .inputs().stream().filter(input -> !input.name().equals("news20")).toList();
  }
}
