package io.smartcd.spark.internal.tune;

import io.smartcd.api.Family;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.Solver;
import io.smartcd.api.TuneOptions;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.tune.CrossValidation;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.api.plugin.SolverProvider;
import io.smartcd.cli.cluster.Cluster;
import java.io.Serializable;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A tuning by name and data, from which an executor poses its own problems. No operator crosses the
 * network, so a plugin's need not be serialisable.
 */
final class Recipe implements Serializable {
  private static final long serialVersionUID = 1;

  private record Named(String name, Map<String, Object> arguments) implements Serializable {
    static Named of(Cluster.Choice<?> choice) {
      return new Named(choice.provider().name(), choice.values());
    }
  }

  private record Parts(Named problem, Named solver, List<Object> inputs) implements Serializable {}

  /** The tuning as one JVM has it. */
  record Built(CrossValidation<?> validation, Solver solver) {}

  private final byte[] parts;
  private final int folds;
  private final @Nullable String foldColumn;
  private final String metric;
  private final double[] values;
  private final long seed;
  private final double tolerance;
  private final long maxEpochs;
  private transient @Nullable Built built;

  Recipe(
      Cluster.Choice<ProblemProvider> problem,
      Cluster.Choice<SolverProvider> solver,
      List<Object> inputs,
      CrossValidation<?> validation,
      TuneOptions path,
      SolveOptions options) {
    foldColumn = path.foldColumn().orElse(null);
    metric = validation.metric();
    parts = TaskCodec.encode(new Parts(Named.of(problem), Named.of(solver), inputs));
    folds = validation.parts() - 1;
    values = validation.values();
    seed = options.seed();
    tolerance = options.tolerance();
    maxEpochs = options.maxEpochs();
  }

  /** Builds it once for all the tasks of an executor. */
  synchronized Built built() {
    if (built == null) {
      Parts given = TaskCodec.decode(parts, Parts.class);
      Plugins plugins = Plugins.load();
      ProblemProvider problem = plugins.problems().get(given.problem().name());
      SolverProvider solver = plugins.solvers().get(given.solver().name());
      Family<?> family =
          Require.from(
              problem,
              () ->
                  problem.family(
                      Arguments.of(problem, given.problem().arguments()),
                      Replay.of(given.inputs(), plugins)));
      TuneOptions.Builder path = TuneOptions.builder().folds(folds).values(values).metric(metric);
      Optional.ofNullable(foldColumn).ifPresent(path::foldColumn);
      built =
          new Built(
              new CrossValidation<>(family, path.build(), seed),
              solver.create(Arguments.of(solver, given.solver().arguments())));
    }
    return built;
  }

  SolveOptions options(Duration limit) {
    return SolveOptions.builder()
        .seed(seed)
        .tolerance(tolerance)
        .maxEpochs(maxEpochs)
        .timeLimit(limit)
        .build();
  }
}
