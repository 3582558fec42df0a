package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.io.Datasets;
import io.smartcd.io.ModelFile;
import io.smartcd.problems.SvmModel;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The whole command, from a text file to a saved model, against native LIBLINEAR. */
record ProcessJob(Bench bench) implements Job {
  private static final double TARGET = 1.5;

  @Override
  public String name() {
    return "process";
  }

  @Override
  public List<String> sets() {
    return List.of(input().name());
  }

  @Override
  public Section run() throws IOException {
    Section section = new Section("the whole process, against liblinear-train");
    bench.each(section, List.of(input()), input -> measure(section, input));
    section.note(
        "The peer is `liblinear-train -s 3 -B 1`, which has one thread. Both sides read the file"
            + " and save a model.");
    return section;
  }

  private void measure(Section section, Input input) throws IOException {
    LiblinearTrain peer = new LiblinearTrain(bench);
    Launcher launcher = new Launcher(bench);
    Path file = bench.plainFile(input);
    Dataset data = Datasets.read(file);
    double c = input.parameter();
    List<Runs> runs =
        bench
            .rounds()
            .interleave(
                seed -> ours(launcher, file, data, "--C", c, "--seed", seed, "--threads", 1),
                seed -> ours(launcher, file, data, "--C", c, "--seed", seed),
                seed -> peer.svm(file, data, c));
    Comparison comparison = new Comparison(section);
    List<String> labels = List.of("one thread", "default threads");
    for (int k = 0; k < labels.size(); k++) {
      comparison.add(
          input.name() + ", " + labels.get(k),
          runs.get(k),
          LiblinearTrain.NAME,
          runs.get(2),
          Runs.bestBounds(runs));
      Ratio ratio = Ratio.of(runs.get(k), runs.get(2));
      section.judge(
          "With " + labels.get(k) + ": " + ratio.text(),
          Table.rounded(TARGET),
          ratio.reaches(TARGET));
    }
  }

  private Run ours(Launcher launcher, Path file, Dataset data, Object... arguments)
      throws IOException {
    Path saved = bench.scratch("model.json");
    Child child = launcher.solveSvm(file, saved, Map.of(), arguments);
    if (!Files.exists(saved)) {
      return new Run(child.seconds(), child.failure(), List.of());
    }
    ModelFile model = ModelFile.read(saved);
    Document result = model.result();
    double objective =
        Objectives.svm(
            data, input().parameter(), Plane.of(SvmModel.fromDocument(model.solution())));
    double bound = result.has("bound") ? result.number("bound") : Double.NEGATIVE_INFINITY;
    return new Run(child.seconds(), result.text("status"), new Score(objective, bound, 0));
  }

  private Input input() {
    return bench.quick() ? Input.SMALL_TEXT : Input.FASHION;
  }
}
