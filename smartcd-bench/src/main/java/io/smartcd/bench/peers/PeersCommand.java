package io.smartcd.bench.peers;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.bench.suite.CommonOptions;
import io.smartcd.bench.suite.Sources;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code smartcd bench peers}: races SMART-CD against the solvers that people use today. */
@Command(
    name = "smartcd bench peers",
    description = {
      "Races other people's solvers, and writes peers.md and peers.json.",
      "Jobs: svm, libsvm, process, quantile, tv-l1, lasso, logistic, poisson, multinomial,"
          + " tune, lp, threads, growth, tables,"
          + " startup, coupled, coupled-large, spacenet, tv-denoise, kernels."
    })
public final class PeersCommand extends CommonOptions {
  @Option(names = "--quick", description = "use small generated data and tiny budgets")
  boolean quick;

  @Option(names = "--only", paramLabel = "JOB,JOB", description = "run only these jobs")
  @Nullable String jobNames;

  @Option(names = "--sets", paramLabel = "NAME,NAME", description = "run only these data sets")
  @Nullable String setNames;

  PeersCommand() {}

  /** Runs the chosen jobs, printing and saving the report as each one ends. */
  public static void run(PrintWriter out, PrintWriter err, Document machine, String... arguments)
      throws IOException {
    new PeersCommand().run(out, err, machine, Host.current(), arguments);
  }

  void run(PrintWriter out, PrintWriter err, Document machine, Host host, String... arguments)
      throws IOException {
    if (!parse(out, arguments)) {
      return;
    }
    Require.that(data == null || !quick, "--quick generates its own data, so it takes no --data");
    List<String> sets = names(setNames);
    try (Sources sources = new Sources(data, null)) {
      Bench bench = new Bench(quick, data, sets, sources, host, err);
      List<Job<?>> jobs = choose(jobs(bench), names(jobNames), sets);
      PeersReport report = new PeersReport(folder, machine, quick, arguments);
      report.save(false);
      out.print(report.heading());
      WarmUp.solveOtherProblems(quick ? 1 : 5);
      for (Job<?> job : jobs) {
        Section section = job.run();
        report.add(section);
        report.save(false);
        out.print(section.markdown());
        out.flush();
      }
      report.save(true);
    }
  }

  private static List<Job<?>> jobs(Bench bench) {
    return List.of(
        new SvmJob(bench),
        new LibsvmJob(bench),
        new ProcessJob(bench),
        new QuantileJob(bench),
        new TvJob(bench),
        new PathJob(bench, PathLoss.LASSO),
        new PathJob(bench, PathLoss.LOGISTIC),
        new PathJob(bench, PathLoss.POISSON),
        new PathJob(bench, PathLoss.MULTINOMIAL),
        new TuneJob(bench),
        new LpJob(bench),
        new ThreadsJob(bench),
        new GrowthJob(bench),
        new TablesJob(bench),
        new StartupJob(bench),
        new CoupledJob(bench, false),
        new CoupledJob(bench, true),
        new SpaceNetJob(bench),
        new DenoiseJob(bench),
        new KernelsJob(bench));
  }

  /** Returns the named jobs that have a named set; where no names are given, all count. */
  private static List<Job<?>> choose(List<Job<?>> all, List<String> only, List<String> sets) {
    requireKnown("job", only, all.stream().map(Job::name).toList());
    List<Job<?>> named =
        all.stream().filter(job -> only.isEmpty() || only.contains(job.name())).toList();
    if (sets.isEmpty()) {
      return named;
    }
    requireKnown(
        "set", sets, named.stream().flatMap(job -> job.setNames().stream()).distinct().toList());
    List<Job<?>> chosen =
        named.stream().filter(job -> !Collections.disjoint(job.setNames(), sets)).toList();
    for (Job<?> job : named) {
      Require.that(
          only.isEmpty() || chosen.contains(job),
          "--sets names none of the sets of job %s, which has %s",
          job.name(),
          job.setNames());
    }
    return chosen;
  }

  private static void requireKnown(String kind, List<String> names, List<String> valid) {
    for (String name : names) {
      if (!valid.contains(name)) {
        throw new InvalidInputException(Spelling.unknown(kind, name, valid));
      }
    }
  }

  private static List<String> names(@Nullable String list) {
    return list == null ? List.of() : List.of(list.split(",", -1));
  }
}
