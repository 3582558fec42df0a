package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Dataset;
import io.smartcd.problems.Svm;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** One solve on two threads against one, and whether a seed repeats its result. */
record ThreadsJob(Bench bench) implements Job {
  private static final double TARGET = 1.5;
  // Medians of the same work differ by about this much.
  private static final double NO_SLOWER = 0.95;
  private static final int SMALL_ROUNDS = 21;
  // A slow solve is repeated for some epochs only: where a time limit stops it depends on the
  // clock.
  private static final double REPEATED_WHOLE_BELOW_SECONDS = 3;
  private static final int REPEATED_EPOCHS = 30;

  /** Fits a data set that is already in memory. */
  @FunctionalInterface
  private interface Fitter {
    Fit<?> fit(SolveOptions.Builder options);
  }

  @FunctionalInterface
  private interface Preparation {
    Fitter prepare() throws IOException;
  }

  private record Task(String name, boolean large, Preparation preparation) {}

  @Override
  public String name() {
    return "threads";
  }

  @Override
  public List<String> sets() {
    return tasks().stream().map(Task::name).toList();
  }

  @Override
  public Section run() throws IOException {
    Section section = new Section("one solve on two threads, against one thread");
    Table table =
        section.table(
            "set", "1 thread", "status", "2 threads", "status with 2", "ratio", "bit-identical");
    bench.each(section, tasks(), Task::name, task -> measure(section, table, task));
    section.note(
        "Bit-identical compares the points of two runs with one seed, at each thread count. A slow"
            + " solve is compared after "
            + REPEATED_EPOCHS
            + " epochs.");
    return section;
  }

  private void measure(Section section, Table table, Task task) throws IOException {
    if (Runtime.getRuntime().availableProcessors() < 2) {
      throw new Unavailable("this machine has one core");
    }
    Fitter fitter = task.preparation().prepare();
    List<Runs> runs =
        (task.large() ? bench.rounds() : bench.rounds(SMALL_ROUNDS, 5))
            .interleave(seed -> time(fitter, seed, 1), seed -> time(fitter, seed, 2));
    Runs one = runs.get(0);
    Runs two = runs.get(1);
    boolean identical = repeats(fitter, 1, one) && repeats(fitter, 2, two);
    Ratio ratio = Ratio.of(two, one);
    table.add(
        task.name(),
        one.seconds(),
        one.status(),
        two.seconds(),
        two.status(),
        ratio.cell(),
        identical);
    double target = task.large() ? TARGET : NO_SLOWER;
    section.judge(
        task.name() + ": " + ratio.text() + (identical ? ", repeatable" : ", not repeatable"),
        Table.rounded(target)
            + (task.large() ? "" : " (no slower, within noise)")
            + " and repeatable",
        ratio.reaches(target) && identical);
  }

  private Run time(Fitter fitter, int seed, int threads) {
    long start = System.nanoTime();
    Fit<?> fit =
        fitter.fit(
            SolveOptions.builder()
                .seed(seed)
                .threads(threads)
                .timeLimit(bench.limit(TvSetting.LIMIT_SECONDS)));
    return new Run(Run.secondsSince(start), fit.status().label(), List.of());
  }

  private static boolean repeats(Fitter fitter, int threads, Runs timed) {
    SolveOptions.Builder options = SolveOptions.builder().seed(1).threads(threads);
    if (!timed.isOptimal() || timed.seconds() > REPEATED_WHOLE_BELOW_SECONDS) {
      options.maxEpochs(REPEATED_EPOCHS);
    }
    return Arrays.equals(coordinates(fitter.fit(options)), coordinates(fitter.fit(options)));
  }

  private static double[] coordinates(Fit<?> fit) {
    return fit.points().stream()
        .flatMap(point -> Stream.of(point.x(), point.y()))
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private List<Task> tasks() {
    Task tiny = svm(Input.SMALL_TEXT, false);
    if (bench.quick()) {
      return List.of(tiny);
    }
    TvSetting setting = TvSetting.all(false).get(0);
    Preparation images =
        () -> {
          Dataset data = setting.load(bench);
          return options ->
              setting.trainer().fit(data, options.tolerance(TvSetting.TOLERANCE).build());
        };
    return List.of(
        svm(Input.FASHION, true),
        new Task(setting.name(), true, images),
        svm(Input.file("a8a", 1), false),
        tiny);
  }

  private Task svm(Input input, boolean large) {
    return new Task(
        input.name(),
        large,
        () -> {
          Dataset data = bench.load(input);
          return options -> Svm.builder().c(input.parameter()).build().fit(data, options.build());
        });
  }
}
