package io.smartcd.bench.peers;

import io.smartcd.api.data.Document;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** Rows of numbers and words, rounded in Markdown and exact in JSON. */
final class Table {
  private final List<String> columns;
  private final List<List<Object>> rows = new ArrayList<>();

  Table(List<String> columns) {
    this.columns = columns;
  }

  /** Returns three significant digits, or two and an exponent; a dash for what is not finite. */
  static String rounded(double value) {
    if (!Double.isFinite(value)) {
      return "-";
    }
    return value != 0 && Math.abs(value) < 1e-3
        ? String.format(Locale.ROOT, "%.1e", value)
        : BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  void add(Object... cells) {
    if (cells.length != columns.size()) {
      throw new IllegalArgumentException("expected a cell for each of " + columns);
    }
    rows.add(List.of(cells));
  }

  String markdown() {
    if (rows.isEmpty()) {
      return "";
    }
    return line(columns)
        + "|---".repeat(columns.size())
        + "|\n"
        + rows.stream().map(Table::line).collect(Collectors.joining())
        + "\n";
  }

  Document toDocument() {
    return Document.builder().put("rows", rows.stream().map(this::keyed).toList()).build();
  }

  private Document keyed(List<Object> cells) {
    Document.Builder row = Document.builder();
    for (int k = 0; k < cells.size(); k++) {
      row.put(columns.get(k), cells.get(k));
    }
    return row.build();
  }

  private static String line(List<?> cells) {
    return cells.stream()
        .map(cell -> cell instanceof Double number ? rounded(number) : cell.toString())
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
