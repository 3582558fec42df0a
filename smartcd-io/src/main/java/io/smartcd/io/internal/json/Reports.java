package io.smartcd.io.internal.json;

import io.smartcd.api.Certificate;
import io.smartcd.api.Fit;
import io.smartcd.api.data.Document;

/** The JSON form of an outcome, which the command prints and a model file keeps. */
public final class Reports {
  private Reports() {}

  /** Returns the status, the certificate and the epochs. */
  public static Document outcome(Fit<?> fit) {
    Certificate certificate = fit.certificate();
    Document.Builder outcome =
        Document.builder()
            .put("status", fit.status().label())
            .put("objective", certificate.objective())
            .put("bound", certificate.bound().orElse(Double.NaN))
            .put("gap", certificate.gap())
            .put("floor", certificate.floor().orElse(Double.NaN))
            .put("infeasibility", certificate.infeasibility())
            .put("certificate", certificate.kind().label())
            .put("error", certificate.error())
            .put("cause", fit.cause().orElse(null))
            .put("epochs", (long) Math.ceil(fit.epochs()));
    fit.results().stream()
        .flatMap(result -> result.ray().stream())
        .findFirst()
        .ifPresent(ray -> outcome.put("ray", ray));
    return outcome.build();
  }
}
