package io.smartcd.cli;

import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.cli.command.FileInputs;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.option.ReadFlags;
import io.smartcd.cli.plugin.PluginFolders;
import io.smartcd.cli.process.Terminal;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** The command's plugins and its way of naming a problem, for the bench module. */
public final class Workbench implements Closeable {
  private final PluginFolders folders;
  private final Terminal terminal;

  /** Takes the folders of {@code --plugins}, and where warnings go. */
  public Workbench(List<String> pluginFolders, PrintWriter err) throws IOException {
    folders = new PluginFolders(pluginFolders);
    terminal = new Terminal(InputStream.nullInputStream(), err, err, false);
  }

  /** Returns the plugins. */
  public Plugins plugins() {
    return folders.plugins();
  }

  /** Poses a problem from the words that would follow {@code smartcd solve}, less the solver's. */
  public Formulation<?> formulate(List<String> words) {
    Require.that(!words.isEmpty(), "no problem is named");
    ProblemProvider problem = plugins().problems().get(words.get(0));
    CommandSpec spec = CommandSpec.create().name(problem.name());
    if (problem.input() != ProblemProvider.Input.NONE) {
      spec.addPositional(Options.operand(0, "INPUT", "0..1", "data file"));
    }
    ReadFlags.addTo(spec, problem.input());
    Options.addParameters(spec, problem, parameter -> false);
    ParseResult parsed;
    try {
      parsed =
          new CommandLine(spec)
              .setExpandAtFiles(false)
              .parseArgs(words.stream().skip(1).toArray(String[]::new));
    } catch (ParameterException e) {
      throw new InvalidInputException(problem.name() + ": " + e.getMessage(), e);
    }
    FileInputs inputs = new FileInputs(terminal, plugins(), parsed, 0, List.of());
    return Require.from(
        problem,
        () ->
            problem.formulate(
                Options.choice(parsed, problem, parameter -> false).arguments(), inputs));
  }

  @Override
  public void close() throws IOException {
    folders.close();
  }
}
