package io.smartcd.cli;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.Point;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.internal.Require;
import io.smartcd.api.plugin.Catalog;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.io.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** {@code smartcd solve PROBLEM [INPUT]}, whose options come from the problem and the solver. */
final class SolveCommand implements Command {
  private static final String TRACE = "--trace";

  private final Terminal terminal;
  private final Plugins plugins;
  private final EarlyOptions early;

  SolveCommand(Terminal terminal, Plugins plugins, EarlyOptions early) {
    this.terminal = terminal;
    this.plugins = plugins;
    this.early = early;
  }

  @Override
  public CommandSpec spec() {
    CommandSpec solve = Options.command("solve", "Solves a problem, and can save its model.");
    if (early.word(0).equals(Optional.of("solve"))) {
      Catalog<ProblemProvider> problems = plugins.problems();
      solve.usageMessage().commandListHeading("Problems:%n").synopsisSubcommandLabel("PROBLEM");
      List<ProblemProvider> shown =
          early.word(1).map(name -> List.of(problems.get(name))).orElseGet(problems::all);
      shown.forEach(problem -> solve.addSubcommand(problem.name(), spec(problem)));
    }
    return solve;
  }

  private CommandSpec spec(ProblemProvider problem) {
    CommandSpec spec =
        Options.command(problem.name(), problem.description())
            .addPositional(
                Options.operand(0, "INPUT", "0..1", "data file, or - for standard input"))
            .addOption(Options.flag(Options.JSON, "print the result as one JSON object"))
            .addOption(Options.value(Options.OUT, "FILE", Path.class, "save the model"))
            .addOption(Options.value(TRACE, "FILE", Path.class, "save each certificate as CSV"))
            .addOption(
                Options.value(
                    SolverFlags.WARM_START, "FILE", Path.class, "start from a saved model"));
    FileInputs.addOptions(spec);
    SolverFlags.addTo(spec, SolverFlags.provider(plugins, early));
    Options.addParameters(spec, problem);
    return spec;
  }

  @Override
  public int run(ParseResult solve) throws IOException {
    if (!solve.hasSubcommand()) {
      throw new ParameterException(solve.commandSpec().commandLine(), "no PROBLEM was named");
    }
    ParseResult parsed = solve.subcommand();
    Job job = new Job(terminal, plugins, early, parsed);
    Optional<Path> modelFile = Outputs.writable(parsed, Options.OUT);
    Optional<Path> traceFile = Outputs.writable(parsed, TRACE);
    List<Path> outputs = Stream.concat(modelFile.stream(), traceFile.stream()).toList();
    Outputs.requireApart(outputs, job.inputFiles());
    SolveOptions.Builder options = SolverFlags.options(parsed);
    Options.find(parsed, SolverFlags.WARM_START, Path.class)
        .ifPresent(file -> options.warmStarts(warmStarts(file, job.problem().name())));

    Formulation<?> formulation = job.formulate();
    Outputs.requireApart(outputs, job.inputFiles());
    Trace trace = new Trace();
    Fit<?> fit;
    try (ProgressLine line = new ProgressLine(terminal, formulation.size())) {
      options.listener(traceFile.isPresent() ? line.andThen(trace) : line);
      fit = formulation.solve(job.solver(), options.build());
    }

    // An interrupted thread cannot write to a channel.
    boolean interrupted = Thread.interrupted();
    try {
      if (modelFile.isPresent()) {
        job.save(fit, job.provenance(options.build()), modelFile.get());
      }
      if (traceFile.isPresent()) {
        Outputs.write(traceFile.get(), trace::writeTo);
      }
    } finally {
      // A file that could not be written must not cost the answer as well.
      new FitReport(terminal, fit, job.readingTime()).print(parsed.hasMatchedOption(Options.JSON));
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
    return ExitCode.of(fit.status());
  }

  private static List<Point> warmStarts(Path file, String problem) {
    ModelFile earlier = ModelFile.read(file);
    Require.that(
        earlier.problem().equals(problem),
        "%s: it holds a result of %s, which cannot start %s",
        file,
        earlier.problem(),
        problem);
    return earlier.points();
  }
}
