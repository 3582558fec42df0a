package io.smartcd.bench.peers;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.Status;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Matrix;
import io.smartcd.core.SmartCd;
import io.smartcd.problems.Svm;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** How the time of an epoch grows with the nonzeros, and whether the command fits a small heap. */
final class GrowthJob extends Job<GrowthJob.Task> {
  private static final int FEW_EPOCHS = 2;
  private static final int MANY_EPOCHS = 12;
  private static final int SPARSE_ENTRY_BYTES = 12;
  private static final int VECTOR_BYTES = 250;
  private static final long JVM_BYTES = 32L << 20;

  private final Table epochs =
      section.table("set", "rows", "features", "epoch", "ns a nonzero", "growth");
  private final Table solves = section.table("set", "ours", "accuracy", "status");
  private final Table heaps = section.table("set", "-Xmx in MB", "process", "status");
  private final Map<Integer, Double> secondsByNonzeros = new HashMap<>();

  GrowthJob(Bench bench) {
    super(bench, "growth", "time and memory as a sparse SVM grows");
    section.note(
        "An epoch is a tenth of the time between limits of 2 and 12 epochs, without working sets."
            + " The heap is twice the matrix (12 bytes a nonzero, or 8 a dense entry), 250 bytes a"
            + " row and a column, and 32 MB.");
  }

  private record Size(String name, int nonzeros) {}

  interface Step {
    void run() throws IOException;
  }

  record Task(String name, Step step) implements Named {}

  /** Returns twice the matrix's own bytes, with room for vectors and for the JVM itself. */
  static long heapBytes(Matrix matrix, int entryBytes) {
    return 2L * entryBytes * matrix.storedEntries()
        + VECTOR_BYTES * ((long) matrix.rows() + matrix.columns())
        + JVM_BYTES;
  }

  @Override
  List<Task> sets() {
    List<Task> tasks = new ArrayList<>();
    sizes().forEach(size -> tasks.add(new Task(size.name(), () -> timeEpoch(size))));
    heapInputs().forEach(input -> tasks.add(new Task(input.name(), () -> fitInHeap(input))));
    return tasks;
  }

  @Override
  void measure(Task task) throws IOException {
    task.step().run();
  }

  private void timeEpoch(Size size) throws IOException {
    Dataset data = generate(size);
    double epoch = epochSeconds(data);
    secondsByNonzeros.put(size.nonzeros(), epoch);
    double growth = epoch / secondsByNonzeros.getOrDefault(size.nonzeros() / 10, Double.NaN);
    Matrix x = data.features();
    epochs.add(size.name(), x.rows(), x.columns(), epoch, 1e9 * epoch / size.nonzeros(), growth);
    if (size.equals(sizes().get(2))) {
      List<Runs> runs = Rounds.ONCE.interleave(SvmJob.ours(data, 1));
      Runs ours = runs.get(0);
      solves.add(size.name(), ours.seconds(), ours.accuracy(Runs.bestBounds(runs)), ours.status());
    }
  }

  private static Dataset generate(Size size) {
    // The matrix, the solver's copy of it, and as much again.
    long needed = 3L * SPARSE_ENTRY_BYTES * size.nonzeros();
    if (Runtime.getRuntime().maxMemory() < needed) {
      throw new Unavailable("it needs a heap of " + (needed >> 20) + " MB");
    }
    return Generated.text(size.nonzeros());
  }

  private double epochSeconds(Dataset data) throws IOException {
    List<Runs> runs =
        bench.race(seed -> epochs(data, FEW_EPOCHS, seed), seed -> epochs(data, MANY_EPOCHS, seed));
    return (runs.get(1).seconds() - runs.get(0).seconds()) / (MANY_EPOCHS - FEW_EPOCHS);
  }

  private static Run epochs(Dataset data, int epochs, int seed) {
    SolveOptions options =
        SolveOptions.builder().tolerance(Double.MIN_NORMAL).maxEpochs(epochs).seed(seed).build();
    Run run =
        Run.unscored(
            () ->
                Svm.builder()
                    .build()
                    .formulate(data)
                    .solve(SmartCd.builder().withoutWorkingSets().build(), options));
    if (!run.status().equals(Status.EPOCH_LIMIT.label())) {
      throw new Unavailable("the solve ended before its epoch limit, as " + run.status());
    }
    return run;
  }

  private void fitInHeap(Input input) throws IOException {
    Launcher launcher = new Launcher(bench);
    Path file = bench.plainFile(input);
    int entryBytes = input.name().equals(Input.FASHION.name()) ? Double.BYTES : SPARSE_ENTRY_BYTES;
    long megabytes = heapBytes(bench.load(input).features(), entryBytes) >> 20;
    Child child =
        launcher.solveSvm(
            file,
            bench.scratch("model.json"),
            Map.of(Child.JAVA_OPTIONS, "-Xmx" + megabytes + "m"),
            "--C",
            input.parameter());
    heaps.add(input.name(), megabytes, child.seconds(), child.status());
  }

  private List<Size> sizes() {
    return bench.quick()
        ? List.of(
            new Size("text-5k", 5_000),
            new Size("text-50k", 50_000),
            new Size("text-500k", 500_000))
        : List.of(
            new Size("text-1m", 1_000_000),
            new Size("text-10m", 10_000_000),
            new Size("text-100m", 100_000_000));
  }

  private List<Input> heapInputs() {
    Size middle = sizes().get(1);
    Input text = new Input(middle.name(), 1, unused -> generate(middle));
    return bench.quick() ? List.of(text) : List.of(text, Input.FASHION);
  }
}
