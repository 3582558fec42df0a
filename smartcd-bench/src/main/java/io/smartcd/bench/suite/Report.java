package io.smartcd.bench.suite;

import io.smartcd.api.Certificate;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.file.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The folder of results. Every file is replaced whole, so an interrupted run keeps its rows. */
final class Report {
  private final Path folder;
  private final Suite suite;
  private final Document machine;
  private final List<Standing> standings = new ArrayList<>();

  Report(Path folder, Suite suite, Document machine) {
    this.folder = folder;
    this.suite = suite;
    this.machine = machine;
    try {
      Files.createDirectories(folder.resolve("traces"));
      Files.createDirectories(folder.resolve("plots"));
    } catch (IOException e) {
      throw new InvalidInputException("cannot write " + folder + ": " + Source.reason(e), e);
    }
    AtomicFile.requireWritable(page());
  }

  Path page() {
    return folder.resolve("index.html");
  }

  Standing begin(Standing standing) {
    standings.add(standing);
    return standing;
  }

  /** Saves the traces of a race's newest row, its plots, and the two summaries. */
  void saveLastRow(Standing standing) throws IOException {
    int position = standing.rows().size() - 1;
    for (Trace trace : standing.rows().get(position).traces()) {
      Reports.write(folder.resolve(traceName(standing, position, trace)), csv(trace));
    }
    for (Measure measure : standing.race().measures()) {
      Reports.write(
          folder.resolve("plots/" + standing.race().name() + "-" + measure.label() + ".svg"),
          new Plot(standing, measure).svg());
    }
    save(false);
  }

  void save(boolean complete) throws IOException {
    Reports.write(
        folder.resolve("results.json"),
        Document.builder()
            .put("title", suite.title())
            .put("quick", suite.quick())
            .put("complete", complete)
            .put("machine", machine)
            .put("races", standings.stream().map(Report::race).toList())
            .build());
    Reports.write(page(), Page.html(suite, machine, standings, complete));
  }

  private static Document race(Standing standing) {
    return Document.builder()
        .put("name", standing.race().name())
        .put("title", standing.race().title())
        .put("input", standing.input().input().text("label"))
        .put("substitute", !standing.input().notice().isEmpty())
        .put("measures", standing.race().measures().stream().map(Measure::label).toList())
        .put("levels", Standing.LEVELS)
        .put("reference", standing.reference())
        .put("referenceError", standing.referenceError())
        .put(
            "rows",
            IntStream.range(0, standing.rows().size()).mapToObj(k -> row(standing, k)).toList())
        .build();
  }

  private static Document row(Standing standing, int position) {
    Standing.Row row = standing.rows().get(position);
    Document.Builder options = Document.builder();
    row.options().forEach(options::put);
    ToDoubleFunction<Certificate> meter = standing.meter();
    List<Document> runs = new ArrayList<>();
    for (Trace trace : row.traces()) {
      Document.Builder run =
          Document.builder()
              .put("seed", trace.seed())
              .put("status", trace.status().label())
              .put("best", trace.least(meter))
              .put("secondsTo", trace.reachingLevels(meter, false))
              .put("epochsTo", trace.reachingLevels(meter, true))
              .put("trace", traceName(standing, position, trace));
      if (standing.race().fitsSlope()) {
        run.put(
            "slopes",
            standing.race().measures().stream()
                .map(measure -> trace.slope(standing.meter(measure)))
                .toList());
      }
      runs.add(run.build());
    }
    return Document.builder()
        .put("label", row.entrant().label())
        .put("solver", row.entrant().solver())
        .put("options", options.build())
        .put("refusal", row.refusal().isEmpty() ? null : row.refusal())
        .put("runs", runs)
        .build();
  }

  private static String traceName(Standing standing, int position, Trace trace) {
    return "traces/"
        + standing.race().name()
        + "-"
        + (position + 1)
        + "-"
        + standing.rows().get(position).entrant().solver()
        + "-seed"
        + trace.seed()
        + ".csv";
  }

  private static String csv(Trace trace) {
    StringBuilder text = new StringBuilder("epochs,seconds,objective,bound,infeasibility,error\n");
    for (Trace.Sample sample : trace.samples()) {
      Certificate c = sample.certificate();
      text.append(
          DoubleStream.of(
                  sample.epochs(),
                  sample.seconds(),
                  c.objective(),
                  c.bound().orElse(Double.NaN),
                  c.infeasibility(),
                  c.error())
              .mapToObj(value -> Double.isFinite(value) ? Double.toString(value) : "")
              .collect(Collectors.joining(",", "", "\n")));
    }
    return text.toString();
  }
}
