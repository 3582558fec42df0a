package io.smartcd.cli.command;

import io.smartcd.api.Fit;
import io.smartcd.api.Formulation;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.Tuning;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Catalog;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.cli.cluster.Cluster;
import io.smartcd.cli.option.EarlyOptions;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.option.ReadFlags;
import io.smartcd.cli.option.SolverFlags;
import io.smartcd.cli.plugin.Installation;
import io.smartcd.cli.process.Interruption;
import io.smartcd.cli.process.Terminal;
import io.smartcd.cli.process.VectorModule;
import io.smartcd.cli.report.Plots;
import io.smartcd.io.Images;
import io.smartcd.io.ModelFile;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The problem, solver and files that a command line names, with their checked arguments. */
public final class Job {
  static final String MAP = "--map";
  public static final String PLOT = "--plot";
  static final String CHECKPOINT = "--checkpoint";
  static final String TRACE = "--trace";

  private final ProblemProvider problem;
  private final Arguments problemArguments;
  private final SolverProvider solver;
  private final Arguments solverArguments;
  private final Outputs outputs;
  private final FileInputs inputs;
  private final ParseResult parsed;
  private final EarlyOptions early;
  private final Interruption interruption;

  Job(Terminal terminal, Plugins plugins, EarlyOptions early, ParseResult parsed) {
    this.parsed = parsed;
    this.early = early;
    interruption = terminal.interruption();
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
    outputs = new Outputs(parsed, Options.OUT, TRACE, PLOT, MAP, CHECKPOINT);
    outputs.of(PLOT).ifPresent(file -> Plots.requireFormat(PLOT, file));
    outputs
        .of(MAP)
        .ifPresent(
            file ->
                Require.that(
                    file.toString().matches(".*\\.nii(\\.gz)?"),
                    "%s %s: the name must end in .nii or .nii.gz",
                    MAP,
                    file));
    if (problem.input() != ProblemProvider.Input.DATASET) {
      VectorModule.load(); // For a data set, its size decides.
    }
    inputs =
        new FileInputs(
            terminal,
            plugins,
            parsed,
            parsed.<@Nullable String>matchedPositionalValue(0, null),
            outputs.all());
  }

  /** Returns a problem's command, with the options that solving and tuning share. */
  static CommandSpec spec(ProblemProvider problem, SolverProvider solver, String plotted) {
    CommandSpec spec = Options.command(problem.name(), problem.description());
    if (problem.input() != ProblemProvider.Input.NONE) {
      spec.addPositional(Options.operand(0, "INPUT", "0..1", "data file, or - for standard input"));
    }
    spec.addOption(Options.flag(Options.JSON, "print the result as one JSON object"))
        .addOption(Options.value(Options.OUT, "FILE", Path.class, "save the model"))
        .addOption(
            Options.value(PLOT, "FILE", Path.class, "draw " + plotted + ", as .png or .svg"));
    if (problem.input() == ProblemProvider.Input.IMAGES) {
      spec.addOption(Options.value(MAP, "FILE", Path.class, "save the weights as .nii or .nii.gz"));
    }
    ReadFlags.addTo(spec, problem.input());
    SolverFlags.addTo(spec, solver);
    return spec;
  }

  ProblemProvider problem() {
    return problem;
  }

  Solver solver() {
    return Require.from(solver, () -> solver.create(solverArguments));
  }

  Outputs outputs() {
    return outputs;
  }

  Formulation<?> formulate() {
    return Require.from(problem, () -> problem.formulate(problemArguments, inputs));
  }

  /** Returns whether the command runs on Spark. */
  boolean isOnSpark() {
    return parsed.hasMatchedOption(SparkFlags.SPARK);
  }

  /** Reads the rows into partitions, and solves over them. */
  Fit<?> solveOnSpark(SolveOptions options) throws IOException {
    int partitions = SparkFlags.partitions(parsed, solver);
    VectorModule.load();
    try (Cluster cluster = SparkFlags.launch(parsed, early)) {
      Cluster.Loaded rows =
          inputs.load(cluster, new Cluster.Choice<>(problem, problemArguments), partitions);
      interruption.noteSolving();
      return rows.solve(options);
    }
  }

  Tuning<?> tune(TuneOptions path, SolveOptions options) throws IOException {
    if (isOnSpark()) {
      try (Cluster cluster = SparkFlags.launch(parsed, early)) {
        Supplier<Tuning<?>> tuning =
            cluster.tuning(
                new Cluster.Choice<>(problem, problemArguments),
                inputs,
                new Cluster.Choice<>(solver, solverArguments),
                path,
                options);
        interruption.noteSolving();
        return tuning.get();
      }
    }
    return Require.from(
        problem, () -> problem.family(problemArguments, inputs).tune(path, solver(), options));
  }

  Document identity() throws IOException {
    return Identity.of(problem, problemArguments, inputs);
  }

  Duration readingTime() {
    return inputs.elapsed();
  }

  /** Writes the model and its map, where asked; {@code chosen} are parameters that tuning set. */
  void save(Fit<?> fit, SolveOptions options, Document chosen) {
    outputs.write(
        Options.OUT,
        file -> ModelFile.of(problem.name(), fit, provenance(options, chosen)).write(file));
    outputs.write(
        MAP,
        file ->
            Images.write(
                fit.model().weightMap().orElseThrow(() -> new IOException("the model has no map")),
                file));
  }

  /** Returns all that is needed to repeat the fit. */
  private Document provenance(SolveOptions options, Document chosen) {
    return Document.builder()
        .put("smartcd", Installation.version())
        .put("java", Runtime.version().toString())
        .put("created", Instant.now().truncatedTo(ChronoUnit.SECONDS).toString())
        .put("input", inputs.provenance())
        .put(
            "options",
            Document.builder()
                .putAll(Options.describe(problem, problemArguments))
                .putAll(chosen)
                .build())
        .put("solver", solver.name())
        .put("solverOptions", Options.describe(solver, solverArguments))
        .put("tolerance", options.tolerance())
        .put("seed", Long.toString(options.seed()))
        .build();
  }
}
