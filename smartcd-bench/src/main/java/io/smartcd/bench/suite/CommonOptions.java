package io.smartcd.bench.suite;

import io.smartcd.api.internal.check.Require;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** The options that {@code bench} and {@code bench peers} share. Picocli fills the fields. */
public abstract class CommonOptions {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "show this help")
  boolean help;

  /** The folder of data sets, if one was given. */
  @Option(names = "--data", paramLabel = "DIR", description = "search this folder for data sets")
  public @Nullable Path data;

  /** The folder of results. */
  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "where to write (default: bench-results)")
  public Path folder = Path.of("bench-results");

  /** Reads the arguments, and returns false if they only asked for help, which it prints. */
  public final boolean parse(PrintWriter out, String... arguments) {
    if (CommandLine.printHelpIfRequested(
        new CommandLine(this).setOut(out).setExpandAtFiles(false).parseArgs(arguments))) {
      return false;
    }
    Require.that(data == null || Files.isDirectory(data), "--data %s: no such folder", data);
    return true;
  }
}
