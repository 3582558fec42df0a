package io.smartcd.bench;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.bench.peers.PeersCommand;
import io.smartcd.cli.Workbench;
import io.smartcd.cli.process.VectorModule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;

/** The entry point of {@code smartcd bench}. */
@Command(
    name = "smartcd bench",
    description = {
      "Races solvers, and writes results.json, traces and index.html.",
      "'smartcd bench peers' races other people's solvers; it has its own --help.",
      "'smartcd bench jmh' takes the arguments of JMH instead."
    })
public final class Main extends CommonOptions {
  private static final int FAILURE = 1;
  private static final int BAD_INPUT = 2;
  private static final String JMH = "jmh";
  private static final String PEERS = "peers";

  @Parameters(index = "0", paramLabel = "SUITE", description = "'paper', or a JSON file")
  String suiteName = "";

  @Option(names = "--quick", description = "use the suite's small budgets, and one seed")
  boolean quick;

  @Option(names = "--plugins", paramLabel = "DIR", description = "add a folder of plugin jars")
  List<String> plugins = new ArrayList<>();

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
      } else {
        new Main().race(out, err, vectors, arguments);
      }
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

  private void race(PrintWriter out, PrintWriter err, boolean vectors, String... arguments)
      throws IOException {
    if (parse(out, arguments)) {
      Suite suite = Suite.read(suiteName, quick);
      Report report = new Report(folder, suite, Machine.describe(vectors));
      try (Workbench workbench = new Workbench(plugins, err);
          Sources sources = new Sources(data, suite.folder())) {
        new Runner(workbench, sources, report, err).run(suite);
      }
      out.println(report.page());
    }
  }
}
