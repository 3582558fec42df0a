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
final class ProcessJob extends ComparisonJob<Input> {

  ProcessJob(Bench bench) {
    super(bench, "process", "the whole process, against liblinear-train");
    section.note(
        "The peer is `liblinear-train -s 3 -B 1`, which has one thread. Both sides read the file"
            + " and save a model.");
  }

  @Override
  void measure(Input input) throws IOException {

    LiblinearTrain peer = new LiblinearTrain(bench);
    Launcher launcher = new Launcher(bench);
    Path file = bench.plainFile(input);
    Dataset data = Datasets.read(file);
    double c = input.parameter();
    List<Runs> runs =
        bench.race(
            seed -> ours(launcher, file, data, "--C", c, "--seed", seed, "--threads", 1),
            seed -> ours(launcher, file, data, "--C", c, "--seed", seed),
            seed -> peer.svm(file, data, c));
    double[] bounds = Runs.bestBounds(runs);
    compare(input.name() + ", one thread", runs.get(0), LiblinearTrain.NAME, runs.get(2), bounds);
    compare(
        input.name() + ", default threads", runs.get(1), LiblinearTrain.NAME, runs.get(2), bounds);
  }

  @Override
  void summarise() {
    // Its two rows are of one set, so they have no mean.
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
            data, sets().get(0).parameter(), Plane.of(SvmModel.fromDocument(model.solution())));
    double bound = result.has("bound") ? result.number("bound") : Double.NEGATIVE_INFINITY;
    return new Run(child.seconds(), result.text("status"), new Score(objective, bound, 0));
  }

  @Override
  List<Input> sets() {
    return List.of(bench.quick() ? Input.SMALL_TEXT : Input.FASHION);
  }
}
