package io.smartcd.cli;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Catalog;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.io.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.ParseResult;

/** The problem, solver and input that a command line names, with their checked arguments. */
final class Job {
  private final ProblemProvider problem;
  private final Arguments problemArguments;
  private final SolverProvider solver;
  private final Arguments solverArguments;
  private final @Nullable String input;
  private final FileInputs inputs;

  Job(Terminal terminal, Plugins plugins, EarlyOptions early, ParseResult parsed) {
    Catalog<ProblemProvider> problems = plugins.problems();
    problem = problems.get(parsed.commandSpec().name());
    if (!early.values(Options.PLUGINS).isEmpty()) {
      Stream.of(problems, plugins.solvers(), plugins.losses(), plugins.operators())
          .flatMap(catalog -> catalog.faults().stream())
          .forEach(terminal::warn);
    }
    problemArguments = Options.arguments(parsed, problem);
    solver = SolverFlags.provider(plugins, early);
    solverArguments = Options.arguments(parsed, solver);
    input = parsed.<@Nullable String>matchedPositionalValue(0, null);
    inputs = new FileInputs(terminal, plugins, parsed, input);
  }

  ProblemProvider problem() {
    return problem;
  }

  Solver solver() {
    return Require.from(solver, () -> solver.create(solverArguments));
  }

  /** Returns the names of the files that it reads, as far as they are known yet. */
  Stream<String> inputFiles() {
    Stream<String> named =
        problem.parameters().stream()
            .filter(parameter -> parameter.type() == Parameter.Type.FILE)
            .flatMap(parameter -> problemArguments.find(parameter).stream())
            .map(Object::toString);
    return Stream.of(Stream.ofNullable(input), named, inputs.referenced().stream())
        .flatMap(Function.identity());
  }

  Formulation<?> formulate() {
    Formulation<?> formulation =
        Require.from(problem, () -> problem.formulate(problemArguments, inputs));
    inputs.requireUsed(problem.name());
    return formulation;
  }

  Duration readingTime() {
    return inputs.elapsed();
  }

  /** Returns all that is needed to repeat the fit. */
  Document provenance(SolveOptions options) {
    return Document.builder()
        .put("smartcd", Cli.version())
        .put("java", Runtime.version().toString())
        .put("created", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
        .put("input", inputs.provenance())
        .put("options", Options.describe(problem, problemArguments))
        .put("solver", solver.name())
        .put("solverOptions", Options.describe(solver, solverArguments))
        .put("tolerance", options.tolerance())
        .put("seed", Long.toString(options.seed()))
        .build();
  }

  void save(Fit<?> fit, Document provenance, Path file) throws IOException {
    try {
      ModelFile.of(problem.name(), fit, provenance).write(file);
    } catch (IOException e) {
      throw Outputs.failure(file, e);
    }
  }
}
