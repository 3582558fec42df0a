package io.smartcd.bench.suite;

import io.smartcd.api.SolveOptions;
import io.smartcd.api.data.Document;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.BiFunction;

/** One problem, the solvers that race on it, and their budget. */
public record Race(
    String name,
    String title,
    List<Document> inputs,
    List<String> arguments,
    String download,
    boolean againstEpochs,
    List<Measure> measures,
    OptionalDouble optimum,
    boolean fitsSlope,
    double seconds,
    long epochs,
    int seeds,
    double tolerance,
    List<Entrant> entrants) {
  private static final List<String> KEYS =
      List.of(
          "name",
          "like",
          "title",
          "inputs",
          "arguments",
          "download",
          "axis",
          "measures",
          "optimum",
          "slope",
          "seconds",
          "epochs",
          "seeds",
          "tolerance",
          "entrants",
          "quick");

  /** Takes a race's own object, then those that it is like; the first to have a key gives it. */
  static Race of(List<Document> own, boolean quick) {
    List<Document> layers = new ArrayList<>(own);
    if (quick) {
      own.stream()
          .filter(layer -> layer.has("quick"))
          .findFirst()
          .ifPresent(layer -> layers.add(0, layer.document("quick")));
    }
    layers.forEach(layer -> layer.requireOnly(KEYS));
    Keys keys = new Keys(layers, own.get(0));
    String axis = keys.get("axis", Document::text, "seconds");
    if (!axis.equals("seconds") && !axis.equals("epochs")) {
      throw keys.holder("axis").invalid("axis", "expected 'seconds' or 'epochs'");
    }
    String name = own.get(0).text("name");
    return new Race(
        name,
        keys.get("title", Document::text, name),
        keys.nonEmpty("inputs", keys.holder("inputs").documents("inputs")),
        keys.get("arguments", Document::texts, List.of()),
        keys.get("download", Document::text, ""),
        axis.equals("epochs"),
        keys.nonEmpty("measures", keys.get("measures", Document::texts, List.of("gap"))).stream()
            .map(Measure::named)
            .toList(),
        keys.get(
            "optimum",
            (layer, key) -> OptionalDouble.of(layer.number(key)),
            OptionalDouble.empty()),
        keys.get("slope", Document::flag, false),
        keys.positive("seconds", 10),
        (long) keys.positive("epochs", (double) Long.MAX_VALUE),
        quick ? 1 : (int) Math.ceil(keys.positive("seeds", 3)),
        SolveOptions.builder().tolerance(keys.positive("tolerance", 1e-9)).build().tolerance(),
        keys.nonEmpty("entrants", keys.holder("entrants").documents("entrants")).stream()
            .map(Entrant::of)
            .toList());
  }

  List<Measure> fitted() {
    return fitsSlope ? measures : List.of();
  }

  /** Returns the options of a run with this share of the budget. */
  SolveOptions.Builder options(double share, int seed) {
    return SolveOptions.builder()
        .tolerance(tolerance)
        .seed(seed)
        .timeLimit(Duration.ofNanos((long) (share * seconds * 1e9)))
        .maxEpochs((long) Math.ceil(share * (double) epochs));
  }

  private record Keys(List<Document> layers, Document own) {
    Document holder(String key) {
      return layers.stream().filter(layer -> layer.has(key)).findFirst().orElse(own);
    }

    <T> T get(String key, BiFunction<Document, String, T> getter, T fallback) {
      return holder(key).has(key) ? getter.apply(holder(key), key) : fallback;
    }

    double positive(String key, double fallback) {
      double value = get(key, Document::number, fallback);
      if (value <= 0) {
        throw holder(key).invalid(key, "expected a positive number");
      }
      return value;
    }

    <T> List<T> nonEmpty(String key, List<T> items) {
      if (items.isEmpty()) {
        throw holder(key).invalid(key, "expected at least one");
      }
      return items;
    }
  }
}
