package io.smartcd.bench.peers;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.bench.Sources;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** {@code smartcd bench peers}: races SMART-CD against the solvers that people use today. */
public final class PeersCommand {
  private PeersCommand() {}

  /** Runs the chosen jobs, printing and saving the report as each one ends. */
  public static void run(PrintWriter out, PrintWriter err, Document machine, String... arguments)
      throws IOException {
    run(out, err, machine, Host.current(), arguments);
  }

  static void run(
      PrintWriter out, PrintWriter err, Document machine, Host host, String... arguments)
      throws IOException {
    ParseResult parsed =
        new CommandLine(spec()).setOut(out).setExpandAtFiles(false).parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return;
    }
    boolean quick = parsed.hasMatchedOption("--quick");
    Path data = parsed.<@Nullable Path>matchedOptionValue("--data", null);
    Require.that(data == null || Files.isDirectory(data), "--data %s: no such folder", data);
    Require.that(data == null || !quick, "--quick generates its own data, so it takes no --data");
    List<String> sets = names(parsed, "--sets");
    try (Sources sources = new Sources(data, null)) {
      Bench bench = new Bench(quick, data, sets, sources, host, err);
      List<Job> jobs = choose(jobs(bench), names(parsed, "--only"), sets);
      PeersReport report =
          new PeersReport(
              parsed.matchedOptionValue("--out", Path.of("bench-results")),
              machine,
              quick,
              arguments);
      report.save(false);
      out.print(report.heading());
      WarmUp.solveOtherProblems(quick ? 1 : 5);
      for (Job job : jobs) {
        Section section = job.run();
        report.add(job.name(), section);
        report.save(false);
        out.print(section.markdown(job.name()));
        out.flush();
      }
      report.save(true);
    }
  }

  private static List<Job> jobs(Bench bench) {
    return List.of(
        new SvmJob(bench),
        new LibsvmJob(bench),
        new ProcessJob(bench),
        new QuantileJob(bench),
        new TvJob(bench),
        new LassoJob(bench),
        new LogisticJob(bench),
        new LpJob(bench),
        new ThreadsJob(bench),
        new GrowthJob(bench),
        new StartupJob(bench));
  }

  /** Returns the named jobs that have a named set; where no names are given, all count. */
  private static List<Job> choose(List<Job> all, List<String> only, List<String> sets) {
    requireKnown("job", only, all.stream().map(Job::name).toList());
    List<Job> named =
        all.stream().filter(job -> only.isEmpty() || only.contains(job.name())).toList();
    if (sets.isEmpty()) {
      return named;
    }
    requireKnown(
        "set", sets, named.stream().flatMap(job -> job.sets().stream()).distinct().toList());
    List<Job> chosen =
        named.stream().filter(job -> !Collections.disjoint(job.sets(), sets)).toList();
    for (Job job : named) {
      Require.that(
          only.isEmpty() || chosen.contains(job),
          "--sets names none of the sets of job %s, which has %s",
          job.name(),
          job.sets());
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

  private static List<String> names(ParseResult parsed, String option) {
    return parsed.hasMatchedOption(option)
        ? List.of(parsed.matchedOptionValue(option, "").split(",", -1))
        : List.of();
  }

  private static CommandSpec spec() {
    CommandSpec spec = CommandSpec.create().name("smartcd bench peers");
    spec.usageMessage()
        .description(
            "Races other people's solvers, and writes peers.md and peers.json.",
            "Jobs: svm, libsvm, process, quantile, tv-l1, lasso, logistic, lp, threads, growth,"
                + " startup.");
    return spec.addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("show this help")
                .build())
        .addOption(
            OptionSpec.builder("--quick")
                .type(boolean.class)
                .description("use small generated data and tiny budgets")
                .build())
        .addOption(option("--data", "DIR", Path.class, "search this folder for data sets"))
        .addOption(option("--out", "DIR", Path.class, "where to write (default: bench-results)"))
        .addOption(option("--only", "JOB,JOB", String.class, "run only these jobs"))
        .addOption(option("--sets", "NAME,NAME", String.class, "run only these data sets"));
  }

  private static OptionSpec option(String name, String label, Class<?> type, String description) {
    return OptionSpec.builder(name).paramLabel(label).type(type).description(description).build();
  }
}
