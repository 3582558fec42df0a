package io.smartcd.cli;

import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.Provider;
import io.smartcd.cli.command.Command;
import io.smartcd.cli.option.EarlyOptions;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.option.SolverFlags;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import picocli.AutoComplete;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Writes the archive's completion script for bash and zsh, from the command's own options. */
final class Completion {
  private Completion() {}

  public static void main(String[] arguments) throws IOException {
    Main.prepare();
    Files.writeString(Path.of(arguments[0]), script());
  }

  static String script() {
    Plugins plugins = Plugins.load();
    List<String> solvers = plugins.solvers().all().stream().map(Provider::name).toList();
    Cli cli = Cli.silent();
    CommandSpec root = Cli.root();
    for (String name : cli.commands(new EarlyOptions(List.of()), plugins).keySet()) {
      // A command lists its problems only if the command line names it.
      Command command = cli.commands(new EarlyOptions(List.of(name)), plugins).get(name);
      root.addSubcommand(name, Objects.requireNonNull(command).spec());
    }
    addCandidates(root, solvers);
    return AutoComplete.bash("smartcd", new CommandLine(root));
  }

  /** Picocli offers nothing for a string, and the command reads files and solvers as strings. */
  private static void addCandidates(CommandSpec spec, List<String> solvers) {
    spec.remove(spec.findOption(Options.PLUGINS))
        .addOption(Options.value(Options.PLUGINS, "DIR", Path.class, ""));
    OptionSpec solver = spec.findOption(SolverFlags.SOLVER);
    if (solver != null) {
      spec.remove(solver).addOption(solver.toBuilder().completionCandidates(solvers).build());
    }
    if (!spec.positionalParameters().isEmpty()) {
      List.copyOf(spec.positionalParameters()).forEach(spec::remove);
      spec.addPositional(PositionalParamSpec.builder().index("0..*").type(Path[].class).build());
    }
    spec.subcommands().values().forEach(line -> addCandidates(line.getCommandSpec(), solvers));
  }
}
