package io.smartcd.bench.peers;

import io.smartcd.api.Problem;
import io.smartcd.api.Progress;
import io.smartcd.api.SolveOptions;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.bench.suite.Entrant;
import io.smartcd.bench.suite.Reports;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** A baseline at one point of its grid. Its clock leaves out all scoring. */
record Baseline(Entrant entrant, Map<String, Object> options) {
  // Each round of trials keeps a third of the field, and runs for longer than the last.
  private static final int CUT = 3;
  private static final double LONGER = 2.5;
  private static final int FIRST_SURVIVORS_A_METHOD = 2;

  private record Trial(Baseline baseline, Descent descent) {
    String summary(double level) {
      return "  trial of "
          + baseline.label()
          + ": "
          + Reports.rounded(descent.least() / level - 1)
          + " above the goal in "
          + Reports.rounded(descent.seconds())
          + " s";
    }
  }

  /**
   * Chooses by successive halving. A short trial favours methods that start fast, so the best two
   * points of each method's grid survive the first round.
   */
  static Baseline best(
      List<Entrant> entrants,
      Problem problem,
      double level,
      double firstSeconds,
      Consumer<String> progress) {
    List<Baseline> field =
        entrants.stream()
            .flatMap(
                entrant ->
                    entrant.candidates().stream().map(options -> new Baseline(entrant, options)))
            .toList();
    for (int round = 0; field.size() > 1; round++) {
      double seconds = firstSeconds * Math.pow(LONGER, round);
      List<Trial> trials =
          field.stream()
              .map(
                  baseline ->
                      new Trial(baseline, baseline.descend(problem, 0, level, seconds, true)))
              .sorted(
                  Comparator.<Trial>comparingDouble(trial -> trial.descent().reaching(level))
                      .thenComparingDouble(trial -> trial.descent().least()))
              .toList();
      trials.forEach(trial -> progress.accept(trial.summary(level)));
      List<Baseline> ranked = trials.stream().map(Trial::baseline).toList();
      Set<Baseline> kept = new LinkedHashSet<>();
      if (round == 0) {
        for (Entrant method : entrants) {
          ranked.stream()
              .filter(baseline -> baseline.entrant().equals(method))
              .limit(FIRST_SURVIVORS_A_METHOD)
              .forEach(kept::add);
        }
      }
      int places = Math.max(kept.size(), (field.size() + CUT - 1) / CUT);
      kept.addAll(ranked);
      field = kept.stream().limit(places).toList();
    }
    return field.get(0);
  }

  String label() {
    return entrant.label() + " " + options;
  }

  /**
   * Runs until the objective falls to a level or the time is spent.
   *
   * @param afterSetUp whether the time is counted from the first epoch, as a short trial needs
   */
  Descent descend(Problem problem, int seed, double level, double seconds, boolean afterSetUp) {
    Descent descent = new Descent();
    double[] deadline = {afterSetUp ? Double.POSITIVE_INFINITY : seconds};
    Thread solving = Thread.currentThread();
    Consumer<Progress> listener =
        progress -> {
          double now = (double) progress.elapsed().minus(progress.certifyingTime()).toNanos() / 1e9;
          descent.add(now, progress.certificate().objective());
          if (progress.epochs() > 0) {
            deadline[0] = Math.min(deadline[0], now + seconds);
          }
          if (progress.certificate().objective() <= level || now >= deadline[0]) {
            solving.interrupt();
          }
        };
    entrant
        .create(Plugins.load(), options)
        .solve(
            problem,
            SolveOptions.builder()
                .tolerance(Double.MIN_NORMAL)
                .seed(seed)
                .listener(listener)
                .build());
    // The interrupt was the listener's way to stop the solve.
    Thread.interrupted();
    return descent;
  }
}
