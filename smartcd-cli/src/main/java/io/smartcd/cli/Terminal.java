package io.smartcd.cli;

import io.smartcd.api.data.Document;
import io.smartcd.io.internal.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.util.Locale;

/**
 * The standard streams.
 *
 * @param interactive whether a person is watching standard error
 */
record Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
  void warn(String message) {
    complain("warning: " + message);
  }

  void complain(String message) {
    err.println("smartcd: " + message);
    err.flush();
  }

  void print(Document document) throws IOException {
    Json.write(document, out);
  }

  /** Prints one line of a summary. */
  void row(String name, String value) {
    out.println(String.format(Locale.ROOT, "%-14s%s", name, value));
  }
}
