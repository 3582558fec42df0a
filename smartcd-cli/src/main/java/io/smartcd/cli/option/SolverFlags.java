package io.smartcd.cli.option;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.plugin.Parameter;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import java.time.Duration;
import java.util.function.Predicate;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** The options that choose a solver and fill {@link SolveOptions}. */
public final class SolverFlags {
  public static final String SOLVER = "--solver";
  private static final String TOLERANCE = "--tol";
  private static final String TIME_LIMIT = "--time-limit";
  private static final String MAX_EPOCHS = "--max-epochs";
  private static final String SEED = "--seed";
  public static final String THREADS = "--threads";
  private static final double NANOS = 1e9;

  private SolverFlags() {}

  /** Returns the solver that the command line names, or the default. */
  public static SolverProvider provider(Plugins plugins, EarlyOptions early) {
    return plugins
        .solvers()
        .get(early.values(SOLVER).stream().findFirst().orElse(Plugins.DEFAULT_SOLVER));
  }

  /**
   * Returns which of a solver's parameters give up their option to a problem's of the same name. So
   * a solver can gain an optional parameter without breaking any problem.
   */
  public static Predicate<Parameter<?>> shadowedBy(ProblemProvider problem) {
    return own ->
        !own.isRequired()
            && problem.parameters().stream().anyMatch(other -> other.name().equals(own.name()));
  }

  public static void addTo(CommandSpec spec, SolverProvider solver, ProblemProvider problem) {
    SolveOptions defaults = SolveOptions.defaults();
    String seconds = "stop after this long (default: " + defaults.timeLimit().toSeconds() + ")";
    spec.addOption(Options.value(SOLVER, "NAME", String.class, "one of 'smartcd list'"))
        .addOption(
            Options.value(
                TOLERANCE,
                "NUMBER",
                Double.class,
                "relative error to certify (default: " + defaults.tolerance() + ")"))
        .addOption(Options.value(TIME_LIMIT, "SECONDS", Double.class, seconds))
        .addOption(Options.value(MAX_EPOCHS, "N", Long.class, "stop after this many epochs"))
        .addOption(Options.value(SEED, "N", Long.class, "seed of the random choices (default: 0)"))
        .addOption(threadsOption());
    Options.addParameters(spec, solver, shadowedBy(problem));
  }

  public static OptionSpec threadsOption() {
    return Options.value(THREADS, "N", Integer.class, "most threads to use (default: every core)");
  }

  public static SolveOptions.Builder options(ParseResult parsed) {
    SolveOptions.Builder options = SolveOptions.builder();
    Options.find(parsed, TOLERANCE, Double.class).ifPresent(options::tolerance);
    Options.find(parsed, TIME_LIMIT, Double.class)
        .ifPresent(seconds -> options.timeLimit(Duration.ofNanos((long) (seconds * NANOS))));
    Options.find(parsed, MAX_EPOCHS, Long.class).ifPresent(options::maxEpochs);
    Options.find(parsed, SEED, Long.class).ifPresent(options::seed);
    return options.threads(threads(parsed));
  }

  /** Returns the most threads that reading or solving may use. */
  public static int threads(ParseResult parsed) {
    return Options.find(parsed, THREADS, Integer.class)
        .orElse(Runtime.getRuntime().availableProcessors());
  }
}
