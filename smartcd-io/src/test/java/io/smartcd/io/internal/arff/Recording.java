package io.smartcd.io.internal.arff;

import io.smartcd.api.plugin.Arguments;
import io.smartcd.api.plugin.FormatProvider;
import io.smartcd.api.plugin.TableSink;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;

/** Writes down what a format hands over, a line for each row, with text in quotes. */
final class Recording implements TableSink {
  private final List<String> lines = new ArrayList<>();
  private final Map<Integer, Object> cells = new TreeMap<>();

  static List<String> of(FormatProvider format, byte[] file, Map<String, ?> arguments)
      throws IOException {
    Recording table = new Recording();
    format.read(new ByteArrayInputStream(file), Arguments.of(format, arguments), table);
    return table.lines;
  }

  @Override
  public void header(List<String> names, Set<String> categories) {
    lines.add(names + " " + new TreeSet<>(categories));
  }

  @Override
  public void number(int column, double value) {
    cells.put(column, value);
  }

  @Override
  public void text(int column, String value) {
    cells.put(column, "'" + value + "'");
  }

  @Override
  public void endRow(long line) {
    end(line + " ");
  }

  @Override
  public void endSparseRow(long line) {
    end(line + " sparse ");
  }

  private void end(String label) {
    lines.add(label + cells);
    cells.clear();
  }
}
