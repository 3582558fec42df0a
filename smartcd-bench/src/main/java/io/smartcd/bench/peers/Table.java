package io.smartcd.bench.peers;

import io.smartcd.api.data.Document;
import io.smartcd.bench.suite.Reports;
import java.util.List;
import java.util.stream.Collectors;

/** Rows of numbers and words, rounded in Markdown and exact in JSON. */
record Table(List<String> columns, List<List<Object>> rows) {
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
        .map(cell -> cell instanceof Double number ? Reports.rounded(number) : cell.toString())
        .collect(Collectors.joining(" | ", "| ", " |\n"));
  }
}
