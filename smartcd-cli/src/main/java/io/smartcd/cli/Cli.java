package io.smartcd.cli;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.plugin.PluginException;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.cli.command.Command;
import io.smartcd.cli.command.ListCommand;
import io.smartcd.cli.command.PredictCommand;
import io.smartcd.cli.command.SolveCommand;
import io.smartcd.cli.command.SparkFlags;
import io.smartcd.cli.command.TuneCommand;
import io.smartcd.cli.option.EarlyOptions;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.plugin.Installation;
import io.smartcd.cli.plugin.PluginFolders;
import io.smartcd.cli.process.ExitCode;
import io.smartcd.cli.process.Logging;
import io.smartcd.cli.process.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Parses a command line, runs its command, and turns each failure into a message and a code. */
final class Cli {
  private static final String HELP = "help";

  private final Terminal terminal;

  Cli(Terminal terminal) {
    this.terminal = terminal;
  }

  /** Returns one that reads nothing and prints nothing. */
  static Cli silent() {
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    return new Cli(new Terminal(InputStream.nullInputStream(), nowhere, nowhere, false));
  }

  /** Returns the exit code. */
  int run(String... arguments) {
    EarlyOptions early = new EarlyOptions(Installation.withPlugins(arguments));
    try (PluginFolders folders = new PluginFolders(early.values(Options.PLUGINS))) {
      // Spark brings its own log.
      if (early.has(Options.VERBOSE) && early.values(SparkFlags.SPARK).isEmpty()) {
        Logging.beVerbose();
      }
      int code = folders.blaming(() -> dispatch(early, folders.plugins(), arguments));
      if (terminal.out().checkError()) {
        throw new IOException("cannot write to standard output");
      }
      return code;
    } catch (ParameterException e) {
      String command = e.getCommandLine().getCommandSpec().qualifiedName();
      String cause = cause(e);
      terminal.complain(
          cause + (cause.endsWith("?") ? " See '" : "; see '") + command + " --help'");
      return ExitCode.BAD_INPUT;
    } catch (InvalidInputException e) {
      terminal.complain(String.valueOf(e.getMessage()));
      return ExitCode.BAD_INPUT;
    } catch (PluginException | IOException | UncheckedIOException e) {
      return fail(String.valueOf(e.getMessage()), e, early);
    } catch (OutOfMemoryError e) {
      long megabytes = Runtime.getRuntime().maxMemory() >> 20;
      // A reader wraps the error in one that names its file.
      return fail(
          e.getCause() instanceof OutOfMemoryError
              ? String.valueOf(e.getMessage())
              : "the heap of "
                  + megabytes
                  + " MB is full; raise it, as in SMARTCD_JAVA_OPTS=-Xmx8g",
          e,
          early);
    } catch (RuntimeException | LinkageError e) {
      return fail("internal error: " + e + "; --verbose shows where", e, early);
    }
  }

  /** Returns picocli's message, or for an unknown option the nearest that the command has. */
  private static String cause(ParameterException e) {
    if (e instanceof UnmatchedArgumentException unmatched) {
      List<String> valid =
          e.getCommandLine().getCommandSpec().options().stream()
              .map(OptionSpec::longestName)
              .toList();
      for (String argument : unmatched.getUnmatched()) {
        String name = argument.split("=", 2)[0];
        if (name.matches("--?\\p{L}.*") && !valid.contains(name)) {
          return Spelling.unknown("option", name, valid);
        }
      }
    }
    return String.valueOf(e.getMessage());
  }

  private int fail(String message, Throwable cause, EarlyOptions early) {
    terminal.complain(message);
    if (early.has(Options.VERBOSE)) {
      cause.printStackTrace(terminal.err());
      terminal.err().flush();
    }
    return ExitCode.FAILURE;
  }

  /** Returns the top of the command line, without its subcommands. */
  static CommandSpec root() {
    CommandSpec root =
        Options.command("smartcd", "Solves min f(x) + g(x) + h(Ax), with a certificate.")
            .version("smartcd " + Installation.version())
            .addOption(
                OptionSpec.builder("--version").versionHelp(true).description("print it").build());
    root.usageMessage()
        .footer(
            "  help     Shows the help of a command or a problem, as in 'help solve PROBLEM'.",
            "  bench    Races solvers on a suite, in a checkout of the source.");
    return root;
  }

  /** Returns the subcommands by name, in the order of the help. */
  Map<String, Command> commands(EarlyOptions early, Plugins plugins) {
    Map<String, Command> commands = new LinkedHashMap<>();
    commands.put("solve", new SolveCommand(terminal, plugins, early));
    commands.put("tune", new TuneCommand(terminal, plugins, early));
    commands.put("predict", new PredictCommand(terminal, plugins));
    commands.put("list", new ListCommand(terminal, plugins));
    return commands;
  }

  private int dispatch(EarlyOptions early, Plugins plugins, String[] arguments) throws IOException {
    if (early.word(0).equals(Optional.of(HELP))) {
      List<String> words = new ArrayList<>(List.of(arguments));
      int at = words.indexOf(HELP);
      words.remove(at);
      if (early.word(1).filter(name -> isProblem(name, plugins)).isPresent()) {
        words.add(at, "solve");
      }
      if (!words.contains("--help") && !words.contains("-h")) {
        words.add("--help");
      }
      return dispatch(new EarlyOptions(words), plugins, words.toArray(new String[0]));
    }
    Map<String, Command> commands = commands(early, plugins);
    CommandSpec root = root();
    early.word(0).ifPresent(name -> requireKnown(name, commands.keySet(), plugins));
    // The other commands' options take time to build, and only the root's help shows them.
    if (arguments.length > 0 && commands.containsKey(arguments[0])) {
      commands.keySet().retainAll(Set.of(arguments[0]));
    }
    commands.forEach((name, command) -> root.addSubcommand(name, command.spec()));
    CommandLine line =
        new CommandLine(root).setExpandAtFiles(false).setOut(terminal.out()).setErr(terminal.err());
    line.setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF));
    ParseResult parsed = line.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(parsed)) {
      return ExitCode.SUCCESS;
    }
    if (!parsed.hasSubcommand()) {
      line.usage(terminal.err());
      terminal.err().flush();
      return ExitCode.BAD_INPUT;
    }
    ParseResult chosen = parsed.subcommand();
    return Objects.requireNonNull(commands.get(chosen.commandSpec().name())).run(chosen);
  }

  private static boolean isProblem(String name, Plugins plugins) {
    return plugins.problems().all().stream().anyMatch(problem -> problem.name().equals(name));
  }

  private static void requireKnown(String name, Set<String> commands, Plugins plugins) {
    Require.that(
        !name.equals("bench"),
        "bench needs a checkout of the source; there, start the command with './smartcd bench'");
    if (!commands.contains(name)) {
      Require.that(
          !isProblem(name, plugins),
          "%s is a problem, not a command; use 'smartcd solve %s'",
          name,
          name);
      List<String> valid = Stream.concat(commands.stream(), Stream.of(HELP)).toList();
      throw new InvalidInputException(Spelling.unknown("command", name, valid));
    }
  }
}
