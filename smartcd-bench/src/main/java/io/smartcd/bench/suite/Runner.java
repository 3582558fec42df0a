package io.smartcd.bench.suite;

import io.smartcd.api.Certificate;
import io.smartcd.api.Formulation;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Problem;
import io.smartcd.api.Solver;
import io.smartcd.api.Status;
import io.smartcd.api.internal.check.Require;
import io.smartcd.cli.Workbench;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs a suite's races, one entrant at a time, and saves the report after each. */
record Runner(Workbench workbench, Sources sources, Report report, PrintWriter progress) {
  // The share of the budget for each point of a grid, and for warming the JVM where there is none.
  private static final double TRIAL_SHARE = 1.0 / 3;

  void run(Suite suite) throws IOException {
    // A mistake in the last race should not wait for the others to run.
    for (Race race : suite.races()) {
      sources.choose(race);
      for (Entrant entrant : race.entrants()) {
        entrant.candidates().forEach(options -> entrant.create(workbench.plugins(), options));
      }
    }
    report.save(false);
    for (int k = 0; k < suite.races().size(); k++) {
      Race race = suite.races().get(k);
      Sources.Choice input = sources.choose(race);
      say("[%d/%d] %s: %s", k + 1, suite.races().size(), race.title(), input.description());
      Formulation<?> formulation = workbench.formulate(sources.words(input, race.arguments()));
      Require.that(
          formulation.size() == 1,
          "race %s has %s problems; choose two classes with --classes",
          race.name(),
          formulation.size());
      Problem problem = formulation.problem(0);
      Standing standing =
          report.begin(new Standing(race, input, problem.isNegated(), new ArrayList<>()));
      for (Entrant entrant : race.entrants()) {
        standing.rows().add(run(standing, entrant, problem));
        report.saveLastRow(standing);
      }
    }
    report.save(true);
  }

  private Standing.Row run(Standing standing, Entrant entrant, Problem problem) {
    Race race = standing.race();
    try {
      Map<String, Object> options = bestOptions(standing, entrant, problem);
      Solver solver = entrant.create(workbench.plugins(), options);
      List<Trace> traces =
          IntStream.rangeClosed(1, entrant.deterministic() ? 1 : race.seeds())
              .mapToObj(seed -> Trace.of(solver, problem, race.options(1, seed), seed))
              .toList();
      say(
          "  %-22s certified to %.1e in %.3f s",
          entrant.label(), traces.get(0).least(Certificate::error), traces.get(0).last().seconds());
      return new Standing.Row(entrant, options, traces, "");
    } catch (InvalidInputException e) {
      say("  %-22s %s", entrant.label(), String.valueOf(e.getMessage()));
      return new Standing.Row(entrant, Map.of(), List.of(), String.valueOf(e.getMessage()));
    }
  }

  /** Tries each point of the grid on a seed of its own, which also warms the JVM. */
  private Map<String, Object> bestOptions(Standing standing, Entrant entrant, Problem problem) {
    Race race = standing.race();
    List<Trace> trials =
        entrant.candidates().stream()
            .map(
                options ->
                    Trace.of(
                        entrant.create(workbench.plugins(), options),
                        problem,
                        race.options(TRIAL_SHARE, 0),
                        0))
            .toList();
    // Until every entrant has run there may be no reference, so trials compare their objectives.
    boolean byObjective =
        race.optimum().isEmpty() && race.measures().contains(Measure.SUBOPTIMALITY);
    ToDoubleFunction<Certificate> score =
        byObjective
                && trials.stream()
                    .allMatch(trial -> trial.last().certificate().infeasibility() == 0)
            ? standing::cost
            : race.optimum().isPresent() ? standing.meter() : Certificate::error;
    Trace best =
        Collections.min(
            trials,
            Comparator.<Trace>comparingDouble(
                    trial ->
                        trial.status() == Status.OPTIMAL
                            ? trial.last().at(race.againstEpochs())
                            : Double.POSITIVE_INFINITY)
                .thenComparingDouble(trial -> trial.least(score)));
    return entrant.candidates().get(trials.indexOf(best));
  }

  @SuppressWarnings("AnnotateFormatMethod") // The annotation would add a dependency.
  private void say(String format, Object... values) {
    progress.println(String.format(Locale.ROOT, format, values));
    progress.flush();
  }
}
