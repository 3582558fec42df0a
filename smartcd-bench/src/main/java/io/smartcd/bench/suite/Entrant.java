package io.smartcd.bench.suite;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Solver;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.SolverProvider;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;

/**
 * A solver in a race.
 *
 * @param candidates its options at each point of its grid
 * @param deterministic whether one run is enough, because it draws nothing at random
 */
public record Entrant(
    Document source,
    String label,
    String solver,
    List<Map<String, Object>> candidates,
    boolean deterministic) {
  static Entrant of(Document source) {
    source.requireOnly(List.of("label", "solver", "options", "grid", "deterministic"));
    Map<String, Object> fixed = new TreeMap<>();
    if (source.has("options")) {
      Document options = source.document("options");
      options.keys().stream()
          .filter(options::has)
          .forEach(key -> fixed.put(key, Objects.requireNonNull(options.value(key))));
    }
    List<Map<String, Object>> candidates = List.of(fixed);
    for (String key : source.has("grid") ? source.document("grid").keys() : Set.<String>of()) {
      double[] values = source.document("grid").numbers(key);
      candidates =
          candidates.stream()
              .flatMap(
                  options -> Arrays.stream(values).mapToObj(value -> with(options, key, value)))
              .toList();
    }
    if (candidates.isEmpty()) {
      throw source.invalid("grid", "a parameter has no values");
    }
    String solver = source.text("solver");
    return new Entrant(
        source,
        source.has("label") ? source.text("label") : solver,
        solver,
        candidates,
        source.has("deterministic") && source.flag("deterministic"));
  }

  /** Returns the solver at one point of its grid. */
  public Solver create(Plugins plugins, Map<String, Object> options) {
    try {
      SolverProvider provider = plugins.solvers().get(solver);
      Arguments arguments = Arguments.of(provider, options);
      return Require.from(provider, () -> provider.create(arguments));
    } catch (InvalidInputException e) {
      throw source.invalid(String.valueOf(e.getMessage()));
    }
  }

  private static Map<String, Object> with(Map<String, Object> options, String key, double value) {
    Map<String, Object> more = new TreeMap<>(options);
    more.put(key, value);
    return more;
  }
}
