package io.smartcd.cli.process;

import io.smartcd.api.data.Document;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;

/**
 * The standard streams, and Ctrl-C.
 *
 * @param interactive whether a person is watching standard error
 */
public record Terminal(
    InputStream in,
    PrintWriter out,
    PrintWriter err,
    boolean interactive,
    Interruption interruption) {
  private static final int NAME_WIDTH = 14;

  public Terminal(InputStream in, PrintWriter out, PrintWriter err, boolean interactive) {
    this(in, out, err, interactive, new Interruption());
  }

  public void warn(String message) {
    complain("warning: " + message);
  }

  public void complain(String message) {
    // A message may quote the user's text, whose line breaks and escapes must not reach the
    // terminal.
    StringBuilder line = new StringBuilder("smartcd: ");
    for (int k = 0; k < message.length(); k++) {
      line.append(Character.isISOControl(message.charAt(k)) ? ' ' : message.charAt(k));
    }
    err.println(line);
    err.flush();
  }

  public void print(Document document) throws IOException {
    Json.write(document, out);
  }

  /** Prints one line of a summary. */
  public void row(String name, String value) {
    out.print(name);
    out.print(" ".repeat(Math.max(0, NAME_WIDTH - name.length())));
    out.println(value);
  }
}
