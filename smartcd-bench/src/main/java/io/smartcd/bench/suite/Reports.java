package io.smartcd.bench.suite;

import io.smartcd.api.data.Document;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.io.StringWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Path;
import java.util.Locale;

/** What the reports of suites and of peers share. */
public final class Reports {
  private Reports() {}

  /** Returns three significant digits, or two and an exponent; a dash for what is not finite. */
  public static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return "–";
    }
    return value != 0 && Math.abs(value) < 1e-3
        ? String.format(Locale.ROOT, "%.1e", value)
        : BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** Replaces a file whole, so that an interrupted run leaves the one before. */
  public static void write(Path file, String text) throws IOException {
    try (AtomicFile out = AtomicFile.create(file)) {
      out.writer().write(text);
      out.commit();
    }
  }

  /** Replaces a JSON file whole. */
  public static void write(Path file, Document document) throws IOException {
    StringWriter json = new StringWriter();
    Json.write(document, json);
    write(file, json.toString());
  }
}
