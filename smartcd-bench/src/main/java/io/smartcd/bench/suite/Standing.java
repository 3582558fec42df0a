package io.smartcd.bench.suite;

import io.smartcd.api.Certificate;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** A race as far as it has run, and the figures that come from its traces. */
record Standing(Race race, Sources.Choice input, boolean maximises, List<Row> rows) {
  /** One entrant's runs with its best options; none, and the reason, if it refused the problem. */
  record Row(Entrant entrant, Map<String, Object> options, List<Trace> traces, String refusal) {}

  static final List<Double> LEVELS = List.of(1e-2, 1e-4, 1e-6);

  /** Returns the objective, turned so that less is better. */
  double cost(Certificate certificate) {
    return maximises ? -certificate.objective() : certificate.objective();
  }

  /** Returns the optimum if it was given, else the best objective of any feasible point. */
  double reference() {
    double least =
        certificates()
            .filter(c -> c.primalResidual() <= race.tolerance())
            .mapToDouble(this::cost)
            .filter(Double::isFinite)
            .min()
            .orElse(Double.NaN);
    return race.optimum().orElse(maximises ? -least : least);
  }

  /** Returns how far the reference can be from the optimum, by the best bound of any run. */
  double referenceError() {
    double reference = reference();
    return certificates()
        .mapToDouble(
            c ->
                Math.abs(reference - c.bound().orElse(Double.POSITIVE_INFINITY))
                    / Math.abs(reference))
        .min()
        .orElse(Double.NaN);
  }

  ToDoubleFunction<Certificate> meter(Measure measure) {
    double reference = reference();
    return certificate -> measure.of(certificate, reference);
  }

  /** Returns the worst of the race's measures, so that a level counts only when all have met it. */
  ToDoubleFunction<Certificate> meter() {
    List<ToDoubleFunction<Certificate>> meters = race.measures().stream().map(this::meter).toList();
    return certificate ->
        meters.stream().mapToDouble(meter -> meter.applyAsDouble(certificate)).max().orElseThrow();
  }

  /** Returns the median over a row's seeds; of an even number, the worse of the middle two. */
  static double median(Row row, ToDoubleFunction<Trace> figure) {
    return row.traces().stream()
        .mapToDouble(figure)
        .sorted()
        .skip(row.traces().size() / 2)
        .findFirst()
        .orElse(Double.NaN);
  }

  private Stream<Certificate> certificates() {
    return rows.stream()
        .flatMap(row -> row.traces().stream())
        .flatMap(trace -> trace.samples().stream())
        .map(Trace.Sample::certificate);
  }
}
