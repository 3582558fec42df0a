package io.smartcd.bench.suite;

import static io.smartcd.bench.suite.Reports.rounded;

import io.smartcd.api.Certificate;
import io.smartcd.api.data.Document;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** The report as one HTML page that needs no other file. */
final class Page {
  private static final String HEAD =
      """
      <!doctype html>
      <html lang="en"><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      """;

  private Page() {}

  static String html(Suite suite, Document machine, List<Standing> standings, boolean complete)
      throws IOException {
    StringBuilder page = new StringBuilder(HEAD);
    try (InputStream style = Objects.requireNonNull(Page.class.getResourceAsStream("report.css"))) {
      page.append(tag("title", suite.title()))
          .append("<style>\n")
          .append(new String(style.readAllBytes(), StandardCharsets.UTF_8))
          .append("</style>\n");
    }
    page.append(tag("h1", suite.title()));
    page.append(complete ? "" : flag("This run has not finished. These are its rows so far."));
    page.append(
        suite.quick() ? flag("A quick run: its budgets are too small to compare solvers.") : "");
    page.append(
        tag(
            "p",
            machine.keys().stream()
                .map(key -> key + ": " + machine.value(key))
                .collect(Collectors.joining("; ", "", "."))));
    page.append(
        tag(
            "p",
            "One thread and a warm JVM. Times include set-up and leave out scoring. Each grid was"
                + " searched on seed 0 with a third of the budget. Tables give medians, and plots"
                + " each median run, with the other seeds faint. A dash is a level that was not"
                + " reached."));
    standings.forEach(standing -> page.append(section(standing)));
    return page.append("</html>\n").toString();
  }

  /** Makes text safe inside an element or a quoted attribute. */
  static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  private static String section(Standing standing) {
    Race race = standing.race();
    StringBuilder section = new StringBuilder(tag("h2", race.title()));
    String budget =
        (race.epochs() < Long.MAX_VALUE ? race.epochs() + " epochs or " : "")
            + rounded(race.seconds())
            + " s";
    section.append(
        tag(
            "p",
            "Data: "
                + standing.input().input().text("label")
                + ". Budget: "
                + budget
                + ". Seeds: 1 to "
                + race.seeds()
                + "."));
    section.append(standing.input().notice().isEmpty() ? "" : flag(standing.input().notice()));
    if (race.optimum().isEmpty() && race.measures().contains(Measure.SUBOPTIMALITY)) {
      section.append(
          tag(
              "p",
              "Suboptimality is relative to the best objective of any run, which is proven within "
                  + rounded(standing.referenceError())
                  + " of the optimum."));
    }
    section.append("<div class=\"plots\">\n");
    race.measures().forEach(measure -> section.append(new Plot(standing, measure).svg()));
    section.append("</div>\n<div class=\"scroll\"><table>\n").append(line("th", headings(race)));
    standing.rows().forEach(row -> section.append(line("td", cells(standing, row))));
    return section.append("</table></div>\n").toString();
  }

  private static List<String> headings(Race race) {
    List<String> headings = new ArrayList<>(List.of("Solver"));
    for (String unit : race.againstEpochs() ? List.of("Epochs", "Seconds") : List.of("Seconds")) {
      Standing.LEVELS.forEach(
          level -> headings.add(unit + " to 1e" + Math.round(Math.log10(level))));
    }
    headings.add("Best");
    race.fitted().forEach(measure -> headings.add("Slope, " + measure.label()));
    headings.add("Options");
    return headings;
  }

  private static List<String> cells(Standing standing, Standing.Row row) {
    Race race = standing.race();
    ToDoubleFunction<Certificate> meter = standing.meter();
    List<String> cells = new ArrayList<>(List.of(row.entrant().label()));
    for (boolean epochs : race.againstEpochs() ? List.of(true, false) : List.of(false)) {
      for (double level : Standing.LEVELS) {
        cells.add(rounded(Standing.median(row, trace -> trace.reaching(meter, level, epochs))));
      }
    }
    cells.add(rounded(Standing.median(row, trace -> trace.least(meter))));
    for (Measure measure : race.fitted()) {
      cells.add(rounded(Standing.median(row, trace -> trace.slope(standing.meter(measure)))));
    }
    cells.add(
        row.refusal()
            + row.options().entrySet().stream()
                .map(
                    option ->
                        option.getKey()
                            + " "
                            + (option.getValue() instanceof Double value
                                ? rounded(value)
                                : option.getValue()))
                .collect(Collectors.joining(", ")));
    return cells;
  }

  private static String line(String cell, List<String> texts) {
    return texts.stream()
        .map(text -> tag(cell, text).strip())
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String flag(String text) {
    return "<p class=\"flag\">" + escaped(text) + "</p>\n";
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + escaped(text) + "</" + name + ">\n";
  }
}
