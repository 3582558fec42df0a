package io.smartcd.bench;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.bench.peers.PeersCommand;
import io.smartcd.cli.Workbench;
import io.smartcd.cli.process.VectorModule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The entry point of {@code smartcd bench}. */
public final class Main {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;
  private static final String JMH = "jmh";
  private static final String PEERS = "peers";

  private Main() {}

  /** Runs a suite or the races against peers, or after {@code jmh} passes the arguments to JMH. */
  public static void main(String[] arguments) throws IOException {
    if (arguments.length > 0 && arguments[0].equals(JMH)) {
      org.openjdk.jmh.Main.main(Arrays.copyOfRange(arguments, 1, arguments.length));
      return;
    }
    boolean vectors = VectorModule.load();
    System.exit(
        run(
            new PrintWriter(System.out, true, StandardCharsets.UTF_8),
            new PrintWriter(System.err, true, StandardCharsets.UTF_8),
            vectors,
            arguments));
  }

  /** Returns the exit code. */
  static int run(PrintWriter out, PrintWriter err, boolean vectors, String... arguments) {
    try {
      if (arguments.length > 0 && arguments[0].equals(PEERS)) {
        PeersCommand.run(
            out,
            err,
            Machine.describe(vectors),
            Arrays.copyOfRange(arguments, 1, arguments.length));
        return 0;
      }
      ParseResult parsed =
          new CommandLine(spec()).setOut(out).setExpandAtFiles(false).parseArgs(arguments);
      if (CommandLine.printHelpIfRequested(parsed)) {
        return 0;
      }
      boolean quick = parsed.hasMatchedOption("--quick");
      Suite suite = Suite.read(parsed.matchedPositionalValue(0, ""), quick);
      Path data = parsed.<@Nullable Path>matchedOptionValue("--data", null);
      Require.that(data == null || Files.isDirectory(data), "--data %s: no such folder", data);
      Report report =
          new Report(
              parsed.matchedOptionValue("--out", Path.of("bench-results")),
              suite,
              Machine.describe(vectors));
      try (Workbench workbench =
              new Workbench(parsed.<List<String>>matchedOptionValue("--plugins", List.of()), err);
          Sources sources = new Sources(data, suite.folder())) {
        new Runner(workbench, sources, report, err).run(suite);
      }
      out.println(report.page());
      return 0;
    } catch (ParameterException | InvalidInputException e) {
      err.println("smartcd: " + e.getMessage());
      return BAD_INPUT;
    } catch (IOException | UncheckedIOException | PluginException e) {
      err.println("smartcd: " + e);
      return FAILURE;
    } catch (OutOfMemoryError e) {
      err.println("smartcd: the heap is full; raise it, as in SMARTCD_JAVA_OPTS=-Xmx4g");
      return FAILURE;
    }
  }

  private static CommandSpec spec() {
    CommandSpec spec = CommandSpec.create().name("smartcd bench");
    spec.usageMessage()
        .description(
            "Races solvers, and writes results.json, traces and index.html.",
            "'smartcd bench peers' races other people's solvers; it has its own --help.",
            "'smartcd bench jmh' takes the arguments of JMH instead.");
    return spec.addPositional(
            PositionalParamSpec.builder()
                .index("0")
                .required(true)
                .paramLabel("SUITE")
                .type(String.class)
                .description("'paper', or a JSON file")
                .build())
        .addOption(
            OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("show this help")
                .build())
        .addOption(
            OptionSpec.builder("--quick")
                .type(boolean.class)
                .description("use the suite's small budgets, and one seed")
                .build())
        .addOption(
            OptionSpec.builder("--data")
                .paramLabel("DIR")
                .type(Path.class)
                .description("search this folder for data sets")
                .build())
        .addOption(
            OptionSpec.builder("--out")
                .paramLabel("DIR")
                .type(Path.class)
                .description("where to write (default: bench-results)")
                .build())
        .addOption(
            OptionSpec.builder("--plugins")
                .paramLabel("DIR")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("add a folder of plugin jars")
                .build());
  }
}
