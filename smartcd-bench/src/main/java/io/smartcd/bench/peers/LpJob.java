package io.smartcd.bench.peers;

import io.smartcd.api.Fit;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Program;
import io.smartcd.bench.suite.Reports;
import io.smartcd.io.Programs;
import io.smartcd.problems.ProgramSolution;
import io.smartcd.problems.Programming;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Linear programmes to 1e-6, against PDLP and HiGHS. */
final class LpJob extends Job<LpJob.Instance> {
  private static final List<String> FOLDERS = List.of("netlib", "lp");
  private static final String MPS_ENDING = "\\.mps(\\.gz|\\.bz2|\\.xz)?$";
  private static final int LIMIT_SECONDS = 10;
  private static final double REPEATED_BELOW_SECONDS = 0.2;

  private final Duration limit = bench.limit(LIMIT_SECONDS);
  private final Table table =
      section.table(
          "set",
          "ours",
          "error",
          "violation",
          "status",
          "peer time",
          "peer error",
          "peer violation",
          "peer status",
          "ratio",
          "HiGHS",
          "HiGHS status");
  private final List<Runs> ours = new ArrayList<>();
  private final List<Runs> theirs = new ArrayList<>();
  private final List<Runs> highs = new ArrayList<>();
  private final List<String> folders = new ArrayList<>();

  LpJob(Bench bench) {
    super(
        bench,
        "lp",
        "linear programmes to 1e-6 within "
            + bench.limit(LIMIT_SECONDS).toSeconds()
            + " s, against PDLP and HiGHS");
    section.note(
        "Each side stops by its own rule. Error is |objective - optimum| / max(1, |optimum|), and"
            + " violation is the worst of any bound, in its own units. An unsolved file counts as"
            + " the limit.");
  }

  /** A programme, and its published optimum or NaN. */
  record Instance(String folder, String name, double optimum, Supplier<Program> program)
      implements Named {}

  /** Returns exp(mean log(t + shift)) − shift. */
  static double shiftedMean(DoubleStream seconds, double shift) {
    return Math.exp(seconds.map(time -> Math.log(time + shift)).average().orElseThrow()) - shift;
  }

  static Run ours(Program program, int seed, Duration limit) {
    long start = System.nanoTime();
    Fit<ProgramSolution> fit =
        Programming.solve(program, SolveOptions.builder().seed(seed).timeLimit(limit).build());
    return new Run(
        Run.secondsSince(start), fit.status().label(), Objectives.linear(program, fit.model().x()));
  }

  static Run pdlp(Program program, OrTools solvers, Duration limit) throws IOException {
    return scored(program, solvers.pdlp(limit));
  }

  private static Run scored(Program program, OrTools.Answer answer) {
    return new Run(
        answer.seconds(),
        answer.status(),
        answer.x().length == 0 ? List.of() : List.of(Objectives.linear(program, answer.x())));
  }

  @Override
  void measure(Instance instance) throws IOException {
    Program program = instance.program().get();
    OrTools solvers = new OrTools(program);
    List<Runs> runs =
        bench
            .rounds(5, REPEATED_BELOW_SECONDS)
            .interleave(
                seed -> ours(program, seed, limit),
                seed -> pdlp(program, solvers, limit),
                seed -> scored(program, solvers.highs(limit)));
    Runs own = runs.get(0);
    Runs peer = runs.get(1);
    ours.add(own);
    theirs.add(peer);
    highs.add(runs.get(2));
    List<Object> cells = new ArrayList<>(List.of(instance.name()));
    runs.subList(0, 2).forEach(side -> cells.addAll(cells(side, instance.optimum())));
    cells.add(
        new Ratio(peer.seconds() / own.seconds(), !peer.isOptimal(), !own.isOptimal()).cell());
    cells.addAll(List.of(runs.get(2).seconds(), runs.get(2).status()));
    table.add(cells.toArray());
    folders.add(instance.folder());
  }

  private static List<Object> cells(Runs side, double optimum) {
    return List.of(
        side.seconds(),
        median(
            side, score -> Math.abs(score.objective() - optimum) / Math.max(1, Math.abs(optimum))),
        median(side, Score::violation),
        side.status());
  }

  private static double median(Runs side, ToDoubleFunction<Score> figure) {
    return side.median(
        run -> run.scores().stream().mapToDouble(figure).findFirst().orElse(Double.NaN));
  }

  @Override
  void summarise() {
    for (String folder : bench.quick() ? List.<String>of() : FOLDERS) {
      if (instances(folder).isEmpty()) {
        section.skip(folder, "--data has no folder of this name with MPS files");
      }
    }
    if (ours.isEmpty()) {
      return;
    }
    long solved = ours.stream().filter(Runs::isOptimal).count();
    long solvedByPeer = theirs.stream().filter(Runs::isOptimal).count();
    section.summary("Solved " + solved + " of " + ours.size() + ", and PDLP " + solvedByPeer);
    ToDoubleFunction<Runs> charged =
        runs -> runs.isOptimal() ? runs.seconds() : (double) limit.toSeconds();
    for (int shift : new int[] {10, 1}) {
      double own = shiftedMean(ours.stream().mapToDouble(charged), shift);
      double peer = shiftedMean(theirs.stream().mapToDouble(charged), shift);
      section.summary(
          String.format(
              Locale.ROOT,
              "Geometric mean shifted by %d s: ours %s s, PDLP %s s, ratio %s",
              shift,
              Reports.rounded(own),
              Reports.rounded(peer),
              Reports.rounded(peer / own)));
    }
    for (String folder : new LinkedHashSet<>(folders)) {
      ToDoubleFunction<List<Runs>> mean =
          side ->
              shiftedMean(
                  IntStream.range(0, side.size())
                      .filter(k -> folders.get(k).equals(folder))
                      .mapToObj(side::get)
                      .mapToDouble(charged),
                  10);
      section.summary(
          String.format(
              Locale.ROOT,
              "On %s alone, shifted by 10 s: ours %s s, PDLP %s s, HiGHS %s s",
              folder,
              Reports.rounded(mean.applyAsDouble(ours)),
              Reports.rounded(mean.applyAsDouble(theirs)),
              Reports.rounded(mean.applyAsDouble(highs))));
    }
  }

  @Override
  List<Instance> sets() {
    // The optimum of the paper's degenerate LP is 2 at every size.
    return bench.quick()
        ? List.of(new Instance("generated", "degenerate", 2, () -> Programming.degenerate(10, 200)))
        : FOLDERS.stream().flatMap(folder -> instances(folder).stream()).toList();
  }

  private List<Instance> instances(String name) {
    Path data = bench.data();
    if (data == null || !Files.isDirectory(data.resolve(name))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(data.resolve(name))) {
      Map<String, Double> optima = optima(data.resolve(name).resolve("optimal.tsv"));
      List<Instance> instances = new ArrayList<>();
      for (Path file : files.sorted().toList()) {
        String stem = file.toFile().getName().replaceFirst(MPS_ENDING, "");
        if (!file.endsWith(stem)) {
          instances.add(
              new Instance(
                  name, stem, optima.getOrDefault(stem, Double.NaN), () -> Programs.read(file)));
        }
      }
      return instances;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Reads a header, then a name and a value on each line. */
  private static Map<String, Double> optima(Path file) throws IOException {
    Map<String, Double> optima = new HashMap<>();
    List<String> lines = Files.exists(file) ? Files.readAllLines(file) : List.of();
    for (String line : lines.stream().skip(1).filter(text -> !text.isBlank()).toList()) {
      String[] cells = line.split("\t", -1);
      try {
        optima.put(cells[0], Double.valueOf(cells.length > 1 ? cells[1] : ""));
      } catch (NumberFormatException e) {
        throw new InvalidInputException(
            file + ": expected a name, a tab and a number, not '" + line + "'", e);
      }
    }
    return optima;
  }
}
