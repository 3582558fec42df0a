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
    err.println("smartcd: " + printable(message));
    err.flush();
  }

  public void print(Document document) throws IOException {
    Json.write(document, out);
  }

  /** Prints one line of a summary. */
  public void row(String name, String value) {
    out.print(printable(name));
    out.print(" ".repeat(Math.max(1, NAME_WIDTH - name.length())));
    out.println(printable(value));
  }

  /**
   * A line may quote the user's text, whose line breaks and escapes must not reach the terminal.
   */
  private static String printable(String text) {
    StringBuilder line = new StringBuilder();
    for (int k = 0; k < text.length(); k++) {
      line.append(Character.isISOControl(text.charAt(k)) ? ' ' : text.charAt(k));
    }
    return line.toString();
  }
}
