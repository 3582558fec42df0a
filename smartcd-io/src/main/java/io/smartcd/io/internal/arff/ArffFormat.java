package io.smartcd.io.internal.arff;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.TableSink;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** Weka's attribute-relation file format. */
public final class ArffFormat implements FormatProvider {
  private static final String OPENING = "@relation";

  /** For ServiceLoader. */
  public ArffFormat() {}

  @Override
  public String name() {
    return "arff";
  }

  @Override
  public String description() {
    return "Weka's ARFF, with dense or sparse rows";
  }

  @Override
  public List<String> extensions() {
    return List.of("arff");
  }

  @Override
  public boolean recognises(byte[] start) {
    // Without its zeros and its byte-order mark, ASCII is the same in every Unicode encoding.
    String text = new String(start, StandardCharsets.ISO_8859_1).replace("\0", "");
    int at = 0;
    while (at < text.length()) {
      char next = text.charAt(at);
      if (next == '%') {
        while (at < text.length() && text.charAt(at) != '\n' && text.charAt(at) != '\r') {
          at++;
        }
      } else if (next <= ' ' || (at < 3 && next >= 0x80)) {
        at++;
      } else {
        break;
      }
    }
    int end = at + OPENING.length();
    return end < text.length()
        && text.regionMatches(true, at, OPENING, 0, OPENING.length())
        && text.charAt(end) <= ' ';
  }

  @Override
  public void read(InputStream bytes, Arguments arguments, TableSink table) throws IOException {
    ArffReader.read(bytes, table);
  }
}
