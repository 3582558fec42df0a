package io.smartcd.cli.report;

import io.smartcd.api.Certificate;
import io.smartcd.api.EngineWork;
import io.smartcd.api.Fit;
import io.smartcd.api.Status;
import io.smartcd.api.data.Document;
import io.smartcd.cli.process.Terminal;
import io.smartcd.io.internal.json.Reports;
import java.io.IOException;
import java.time.Duration;
import java.util.OptionalDouble;
import java.util.stream.Collectors;

/** Prints a fit, for a program or for a person; {@code forced} if an engine was named. */
public record FitReport(Terminal terminal, Fit<?> fit, Duration reading, boolean forced) {
  public void print(boolean json) throws IOException {
    if (json) {
      terminal.print(document());
    } else {
      printSummary();
    }
    terminal.out().flush();
  }

  public Document document() {
    Document seconds =
        Document.builder()
            .put("read", Figures.seconds(reading))
            .put("solve", Figures.seconds(fit.elapsed()))
            .build();
    return Document.builder()
        .putAll(Reports.outcome(fit))
        .put("seconds", seconds)
        .put("engines", fit.engines().stream().map(FitReport::document).toList())
        .put("solution", fit.model().toDocument())
        .build();
  }

  private void printSummary() {
    Certificate certificate = fit.certificate();
    terminal.row("status", fit.status().label() + advice());
    fit.cause().ifPresent(cause -> terminal.row("cause", cause));
    if (fit.status() == Status.INTERRUPTED && Double.isNaN(certificate.objective())) {
      terminal.row("objective", "unknown, since some problems had not begun");
    } else {
      terminal.row("objective", Figures.precise(certificate.objective()));
      certificate.bound().ifPresent(bound -> terminal.row("bound", Figures.precise(bound)));
      terminal.row(
          "gap",
          Figures.rough(certificate.gap()) + " (" + certificate.kind().label() + ")" + floor());
    }
    if (certificate.infeasibility() > 0) {
      terminal.row("infeasibility", Figures.rough(certificate.infeasibility()));
    }
    terminal.row("model", fit.model().summary());
    if (fit.status() != Status.INFEASIBLE && fit.status() != Status.UNBOUNDED) {
      fit.model().highlights().forEach(terminal::row);
    }
    if (!fit.engines().isEmpty()) {
      terminal.row(
          "engines",
          fit.engines().stream().map(FitReport::summary).collect(Collectors.joining(", ")));
    }
    terminal.row(
        "time",
        Figures.time(reading)
            + " to read, "
            + Figures.time(fit.elapsed())
            + " to solve in "
            + (long) Math.ceil(fit.epochs())
            + " epochs");
  }

  private static Document document(EngineWork work) {
    return Document.builder()
        .put("name", work.name())
        .put("epochs", work.epochs())
        .put("seconds", Figures.seconds(work.elapsed()))
        .build();
  }

  private static String summary(EngineWork work) {
    return work.name()
        + " ("
        + (long) Math.ceil(work.epochs())
        + " epochs, "
        + Figures.time(work.elapsed())
        + ")";
  }

  private String floor() {
    OptionalDouble floor = fit.certificate().floor();
    return floor.isEmpty()
        ? ""
        : ", relative to a floor of "
            + Figures.rough(floor.getAsDouble())
            + " for an objective near 0";
  }

  private String advice() {
    return switch (fit.status()) {
      case TIME_LIMIT -> " (the best point so far; --time-limit gives it longer)";
      case EPOCH_LIMIT -> " (the best point so far; --max-epochs gives it longer)";
      case INTERRUPTED -> " (the best point so far)";
      case NUMERICAL_ERROR ->
          forced
              ? " (this engine can go no further; leave out --engine, or raise --tol)"
              : " (the best point found; the solve could not reach --tol)";
      case OPTIMAL, INFEASIBLE, UNBOUNDED -> "";
    };
  }
}
