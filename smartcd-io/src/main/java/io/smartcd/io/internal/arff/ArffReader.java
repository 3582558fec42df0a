package io.smartcd.io.internal.arff;

import static io.smartcd.io.internal.arff.ArffLine.shown;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.plugin.TableSink;
import io.smartcd.io.internal.file.Encodings;
import io.smartcd.io.internal.text.TextLines;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the declarations of an ARFF file, then its rows. A sparse row costs what it holds. */
final class ArffReader {
  private final TextLines lines;
  private final TableSink table;
  private final List<Attribute> attributes = new ArrayList<>();
  // The columns whose value is not 0 where a sparse row omits them.
  private final Map<Integer, String> omitted = new LinkedHashMap<>();

  private ArffReader(TextLines lines, TableSink table) {
    this.lines = lines;
    this.table = table;
  }

  static void read(InputStream bytes, TableSink table) throws IOException {
    InputStream text = Encodings.asciiCompatible(new BufferedInputStream(bytes));
    ArffReader reader = new ArffReader(new TextLines(text, ""), table);
    reader.readDeclarations();
    reader.readRows();
  }

  private void readDeclarations() throws IOException {
    Set<String> names = new HashSet<>();
    for (ArffLine line = next(); line != null; line = next()) {
      String keyword = line.value("a declaration");
      switch (keyword.toLowerCase(Locale.ROOT)) {
        case "@relation" -> {}
        case "@attribute" -> {
          Attribute attribute = Attribute.parse(line);
          if (!names.add(attribute.name())) {
            throw line.invalid("attribute " + shown(attribute.name()) + " is declared twice");
          }
          attributes.add(attribute);
        }
        case "@data" -> {
          line.requireEnd();
          if (attributes.isEmpty()) {
            throw line.invalid("no @attribute comes before @data");
          }
          announce();
          return;
        }
        default ->
            throw line.invalid("expected @relation, @attribute or @data, not " + shown(keyword));
      }
    }
    throw new InvalidInputException("it has no @data line, so it is cut short or is not ARFF");
  }

  private void announce() {
    Set<String> categories = new HashSet<>();
    for (int column = 0; column < attributes.size(); column++) {
      Attribute attribute = attributes.get(column);
      if (attribute.isCategory()) {
        categories.add(attribute.name());
      }
      String value = attribute.omitted();
      if (value != null) {
        omitted.put(column, value);
      }
    }
    table.header(attributes.stream().map(Attribute::name).toList(), categories);
  }

  private void readRows() throws IOException {
    long[] lastSeen = new long[attributes.size()];
    for (ArffLine line = next(); line != null; line = next()) {
      if (line.take('{')) {
        readSparse(line, lastSeen);
      } else {
        readDense(line);
      }
    }
  }

  private void readDense(ArffLine line) {
    for (int column = 0; column < attributes.size(); column++) {
      if (line.isAtEnd()) {
        throw line.invalid("it has values for " + column + " of " + declared());
      }
      put(line, column);
    }
    finish(line);
    table.endRow(line.number());
  }

  private void readSparse(ArffLine line, long[] lastSeen) {
    while (!line.take('}')) {
      int column = index(line);
      if (lastSeen[column] == line.number()) {
        throw line.invalid("index " + column + " comes twice");
      }
      lastSeen[column] = line.number();
      put(line, column);
    }
    line.take(',');
    finish(line);
    omitted.forEach(
        (column, value) -> {
          if (lastSeen[column] != line.number()) {
            table.text(column, value);
          }
        });
    table.endSparseRow(line.number());
  }

  private int index(ArffLine line) {
    String word = line.value("an index or the closing brace");
    int column;
    try {
      column = Integer.parseInt(word);
    } catch (NumberFormatException e) {
      column = -1;
    }
    if (column < 0 || column >= attributes.size()) {
      throw line.invalid(shown(word) + " is not an index, from 0, of " + declared());
    }
    return column;
  }

  private void put(ArffLine line, int column) {
    String value = line.value("a value");
    if (value.equals("?") && !line.wasQuoted()) {
      table.text(column, "");
    } else {
      attributes.get(column).put(value, column, table, line);
    }
    line.take(',');
  }

  private void finish(ArffLine line) {
    if (line.isAt('{')) {
      throw line.invalid("instance weights are not supported; give them a column of their own");
    }
    if (!line.isAtEnd()) {
      throw line.invalid(
          "it has more values than " + declared() + "; a value with blanks needs quotes");
    }
  }

  private String declared() {
    return attributes.size() == 1
        ? "the one attribute"
        : "the " + attributes.size() + " attributes";
  }

  /** Returns the next line that is more than a comment, or null. */
  private @Nullable ArffLine next() throws IOException {
    try {
      for (String raw = lines.next(); raw != null; raw = lines.next()) {
        ArffLine line = new ArffLine(TextLines.decoded(raw), lines.line());
        if (!line.isAtEnd()) {
          return line;
        }
      }
      return null;
    } catch (InvalidInputException e) {
      // TextLines leaves a place for the file's name, which a format's caller adds.
      throw new InvalidInputException(String.valueOf(e.getMessage()).replaceFirst("^: ", ""), e);
    }
  }
}
