package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.problems.Svm;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One solve on two threads against one, and whether a seed repeats its result. */
final class ThreadsJob extends Job<ThreadsJob.Task> {
  private static final int SMALL_ROUNDS = 21;
  // A slow solve is repeated for some epochs only: where a time limit stops it depends on the
  // clock.
  private static final double REPEATED_WHOLE_BELOW_SECONDS = 3;
  private static final int REPEATED_EPOCHS = 30;

  private final Table table =
      section.table(
          "set", "1 thread", "status", "2 threads", "status with 2", "ratio", "bit-identical");

  ThreadsJob(Bench bench) {
    super(bench, "threads", "one solve on two threads, against one thread");
    section.note(
        "Bit-identical compares the points of two runs with one seed, at each thread count. A slow"
            + " solve is compared after "
            + REPEATED_EPOCHS
            + " epochs.");
  }

  /** Fits a data set that is already in memory. */
  @FunctionalInterface
  interface Fitter {
    Fit<?> fit(Dataset data, SolveOptions.Builder options);
  }

  record Task(String name, boolean large, Input.Origin origin, Fitter fitter) implements Named {}

  @Override
  void measure(Task task) throws IOException {

    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new Unavailable("this machine has one core");
    }
    Dataset data = task.origin().load(bench);
    List<Runs> runs =
        bench
            .rounds(task.large() ? 5 : SMALL_ROUNDS, 5)
            .interleave(
                seed -> time(task.fitter(), data, seed, 1),
                seed -> time(task.fitter(), data, seed, 2));
    Runs one = runs.get(0);
    Runs two = runs.get(1);
    boolean identical =
        repeats(task.fitter(), data, 1, one) && repeats(task.fitter(), data, 2, two);

    table.add(
        task.name(),
        one.seconds(),
        one.status(),
        two.seconds(),
        two.status(),
        Ratio.of(two, one).cell(),
        identical);
  }

  private Run time(Fitter fitter, Dataset data, int seed, int threads) {
    Duration limit = bench.limit(TvSetting.LIMIT_SECONDS);
    SolveOptions.Builder options =
        SolveOptions.builder().seed(seed).threads(threads).timeLimit(limit);
    return Run.unscored(() -> fitter.fit(data, options));
  }

  private static boolean repeats(Fitter fitter, Dataset data, int threads, Runs timed) {
    SolveOptions.Builder options = SolveOptions.builder().seed(1).threads(threads);
    if (!timed.isOptimal() || timed.seconds() > REPEATED_WHOLE_BELOW_SECONDS) {
      options.maxEpochs(REPEATED_EPOCHS);
    }
    return Arrays.equals(
        coordinates(fitter.fit(data, options)), coordinates(fitter.fit(data, options)));
  }

  private static double[] coordinates(Fit<?> fit) {
    return fit.points().stream()
        .flatMap(point -> Stream.of(point.x(), point.y()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  @Override
  List<Task> sets() {
    Task tiny = svm(Input.SMALL_TEXT, false);
    if (bench.quick()) {
      return List.of(tiny);
    }
    TvSetting setting = TvSetting.all(false).get(0);
    Fitter images =
        (data, options) ->
            setting.trainer().fit(data, options.tolerance(TvSetting.TOLERANCE).build());
    return List.of(
        svm(Input.FASHION, true),
        new Task(setting.name(), true, setting::load, images),
        svm(Input.file("a8a", 1), false),
        tiny);
  }

  private static Task svm(Input input, boolean large) {
    Fitter fitter =
        (data, options) -> Svm.builder().c(input.parameter()).build().fit(data, options.build());
    return new Task(input.name(), large, input.origin(), fitter);
  }
}
