package io.smartcd.bench.peers;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The rounds of one entry on one data set. */
record Runs(List<Run> all) {
  /** Returns the least objective that any run reached, for each of their scores. */
  static double[] bestObjectives(List<Runs> entries) {
    return best(entries, Score::objective);
  }

  /** Returns the greatest proven bounds, and the least objective where there is none. */
  static double[] bestBounds(List<Runs> entries) {
    double[] references = bestObjectives(entries);
    double[] negated = best(entries, score -> -score.bound());
    Arrays.setAll(references, k -> Double.isFinite(negated[k]) ? -negated[k] : references[k]);
    return references;
  }

  double seconds() {
    return median(Run::seconds);
  }

  double accuracy(double[] references) {
    return median(run -> run.accuracy(references));
  }

  double median(ToDoubleFunction<Run> figure) {
    double[] sorted = all.stream().mapToDouble(figure).sorted().toArray();
    return (sorted[sorted.length / 2] + sorted[(sorted.length - 1) / 2]) / 2;
  }

  /** Returns each status that a round ended with. */
  String status() {
    return all.stream().map(Run::status).distinct().sorted().collect(Collectors.joining(", "));
  }

  boolean isOptimal() {
    return status().equals(Run.OPTIMAL);
  }

  private static double[] best(List<Runs> entries, ToDoubleFunction<Score> figure) {
    List<Run> runs = entries.stream().flatMap(entry -> entry.all().stream()).toList();
    double[] least = new double[runs.stream().mapToInt(run -> run.scores().size()).max().orElse(0)];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (Run run : runs) {
      for (int k = 0; k < run.scores().size(); k++) {
        double value = figure.applyAsDouble(run.scores().get(k));
        least[k] = Double.isNaN(value) ? least[k] : Math.min(least[k], value);
      }
    }
    return least;
  }
}
