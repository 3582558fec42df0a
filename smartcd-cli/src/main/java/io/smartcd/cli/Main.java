package io.smartcd.cli;

import io.smartcd.cli.option.EarlyOptions;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.process.ExitCode;
import io.smartcd.cli.process.QuietLogging;
import io.smartcd.cli.process.Terminal;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The entry point of the {@code smartcd} command. */
public final class Main {
  private Main() {}

  /** Runs the command and exits with its code. */
  public static void main(String[] arguments) {
    prepare(arguments);
    Terminal terminal =
        new Terminal(
            System.in,
            writer(FileDescriptor.out),
            writer(FileDescriptor.err),
            Boolean.getBoolean("smartcd.terminal"));
    terminal.interruption().install();
    int code = ExitCode.FAILURE;
    try {
      code = new Cli(terminal).run(arguments);
    } finally {
      terminal.interruption().end(code);
    }
    System.exit(code);
  }

  /** Spares the process what these arguments will not need. */
  static void prepare(String... arguments) {
    // picocli would load java.sql and java.time, to convert types that no option has.
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    if (!new EarlyOptions(List.of(arguments)).has(Options.VERBOSE)) {
      QuietLogging.install();
    }
  }

  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(new FileOutputStream(stream), false, StandardCharsets.UTF_8);
  }
}
