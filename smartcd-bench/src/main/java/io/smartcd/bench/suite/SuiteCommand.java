package io.smartcd.bench.suite;

import io.smartcd.api.data.Document;
import io.smartcd.cli.Workbench;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Races the entrants of a suite. */
@Command(
    name = "smartcd bench",
    description = {
      "Races solvers, and writes results.json, traces and index.html.",
      "'smartcd bench peers' races other people's solvers; it has its own --help.",
      "'smartcd bench jmh' takes the arguments of JMH instead."
    })
public final class SuiteCommand extends CommonOptions {
  @Parameters(index = "0", paramLabel = "SUITE", description = "'paper', or a JSON file")
  String suiteName = "";

  @Option(names = "--quick", description = "use the suite's small budgets, and one seed")
  boolean quick;

  @Option(names = "--plugins", paramLabel = "DIR", description = "add a folder of plugin jars")
  List<String> plugins = new ArrayList<>();

  /** Runs the suite that the arguments name, on the machine described. */
  public void run(PrintWriter out, PrintWriter err, Document machine, String... arguments)
      throws IOException {
    if (parse(out, arguments)) {
      Suite suite = Suite.read(suiteName, quick);
      Report report = new Report(folder, suite, machine);
      try (Workbench workbench = new Workbench(plugins, err);
          Sources sources = new Sources(data, suite.folder())) {
        new Runner(workbench, sources, report, err).run(suite);
      }
      out.println(report.page());
    }
  }
}
