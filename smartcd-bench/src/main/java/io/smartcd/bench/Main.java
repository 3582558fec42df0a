package io.smartcd.bench;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.bench.peers.PeersCommand;
import io.smartcd.bench.suite.SuiteCommand;
import io.smartcd.cli.process.VectorModule;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import picocli.CommandLine.ParameterException;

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
      } else {
        new SuiteCommand().run(out, err, Machine.describe(vectors), arguments);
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
}
