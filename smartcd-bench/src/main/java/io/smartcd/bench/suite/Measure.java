package io.smartcd.bench.suite;

import io.smartcd.api.Certificate;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** What a race plots. */
public enum Measure {
  /** The certificate's relative error. */
  GAP,
  /** The objective's relative distance from the optimum, or from the best that any run found. */
  SUBOPTIMALITY,
  /** The worst violation of a constraint. */
  INFEASIBILITY;

  static Measure named(String name) {
    List<String> names = Stream.of(values()).map(Measure::label).toList();
    Require.that(names.contains(name), "%s", Spelling.unknown("measure", name, names));
    return valueOf(name.toUpperCase(Locale.ROOT));
  }

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  double of(Certificate certificate, double reference) {
    return switch (this) {
      case GAP -> certificate.error();
      case SUBOPTIMALITY ->
          Math.abs(certificate.objective() - reference)
              / (reference == 0 ? 1 : Math.abs(reference));
      case INFEASIBILITY -> certificate.infeasibility();
    };
  }
}
