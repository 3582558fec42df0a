package io.smartcd.cli.command;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Catalog;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.cli.option.EarlyOptions;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.option.SolverFlags;
import io.smartcd.cli.process.Terminal;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * A command whose first word is a problem, and whose options come from that and from the solver.
 */
abstract class ProblemCommand implements Command {
  final Terminal terminal;
  private final Plugins plugins;
  final EarlyOptions early;
  private final String name;
  private final String description;

  ProblemCommand(
      Terminal terminal, Plugins plugins, EarlyOptions early, String name, String description) {
    this.terminal = terminal;
    this.plugins = plugins;
    this.early = early;
    this.name = name;
    this.description = description;
  }

  abstract boolean takes(ProblemProvider problem);

  abstract CommandSpec spec(ProblemProvider problem, SolverProvider solver);

  abstract int run(Job job, ParseResult parsed) throws IOException;

  @Override
  public final CommandSpec spec() {
    CommandSpec spec = Options.command(name, description);
    if (early.word(0).equals(Optional.of(name))) {
      Catalog<ProblemProvider> problems = plugins.problems();
      spec.usageMessage().commandListHeading("Problems:%n").synopsisSubcommandLabel("PROBLEM");
      Optional<ProblemProvider> named = early.word(1).map(problems::get);
      named.ifPresent(
          problem ->
              Require.that(takes(problem), "%s has no parameter to %s", problem.name(), name));
      SolverProvider solver = SolverFlags.provider(plugins, early);
      named.map(List::of).orElseGet(problems::all).stream()
          .filter(this::takes)
          .forEach(
              problem ->
                  spec.addSubcommand(problem.name(), withNotes(spec(problem, solver), problem)));
    }
    return spec;
  }

  @Override
  public final int run(ParseResult parsed) throws IOException {
    if (!parsed.hasSubcommand()) {
      throw new ParameterException(parsed.commandSpec().commandLine(), "no PROBLEM was named");
    }
    Job job = new Job(terminal, plugins, early, parsed.subcommand());
    int code = run(job, parsed.subcommand());
    terminal.out().flush();
    job.outputs().finish();
    return code;
  }

  /** Ends a problem's help with its notes, if a jar has any. Only a call for help looks. */
  private CommandSpec withNotes(CommandSpec spec, ProblemProvider problem) {
    if (early.has("--help") || early.has("-h")) {
      String resource = "META-INF/smartcd/help/" + problem.name() + ".txt";
      try (InputStream notes = problem.getClass().getClassLoader().getResourceAsStream(resource)) {
        if (notes != null) {
          String text = "\n" + new String(notes.readAllBytes(), StandardCharsets.UTF_8);
          spec.usageMessage().footer(text.lines().map(Options::plain).toArray(String[]::new));
        }
      } catch (IOException e) {
        throw new UncheckedIOException("cannot read " + resource, e);
      }
    }
    return spec;
  }
}
