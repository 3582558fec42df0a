package io.smartcd.xlsx;

import io.smartcd.api.plugin.TableSink;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellRangeAddress;
import org.dhatim.fastexcel.reader.Row;
import org.jspecify.annotations.Nullable;

/** Hands the rows of a sheet to a table, leaving out the blank ones. */
final class SheetRows {
  // How a workbook writes a character that XML cannot hold.
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  /** The value of cells that are merged down a column, as far as a line. */
  private record Span(Object value, long lastLine) {}

  private record Place(long line, int column) {}

  private final TableSink table;
  private final boolean from1904;
  private final Map<Integer, NumberStyle> styles = new HashMap<>();
  private final Map<Place, Long> lastLines = new HashMap<>();
  private final Map<Integer, Span> spans = new HashMap<>();
  private long line;

  SheetRows(TableSink table, boolean from1904, List<CellRangeAddress> merged) {
    this.table = table;
    this.from1904 = from1904;
    for (CellRangeAddress range : merged) {
      // Cells that are merged across columns are a title, which stays in the first.
      if (range.getFirstColumn() == range.getLastColumn()) {
        lastLines.put(
            new Place(range.getFirstRow() + 1L, range.getFirstColumn()), range.getLastRow() + 1L);
      }
    }
  }

  void add(Row row) {
    line = Math.max(line + 1, row.getRowNum());
    Map<Integer, Object> values = Refusals.unlessDamaged(() -> values(row));
    if (values.isEmpty()) {
      return;
    }
    values.forEach(
        (column, value) -> {
          if (value instanceof Double number) {
            table.number(column, number);
          } else {
            table.text(column, value.toString());
          }
        });
    table.endRow(line);
  }

  private Map<Integer, Object> values(Row row) {
    Map<Integer, Object> values = new TreeMap<>();
    for (Cell cell : row) {
      Object value = cell == null ? null : value(cell);
      if (value != null && !value.equals("")) {
        values.put(cell.getColumnIndex(), value);
        Long last = lastLines.get(new Place(line, cell.getColumnIndex()));
        if (last != null) {
          spans.put(cell.getColumnIndex(), new Span(value, last));
        }
      }
    }
    spans.values().removeIf(span -> span.lastLine() < line);
    // A header that is two rows tall is not repeated.
    if (!values.isEmpty()) {
      spans.forEach((column, span) -> values.put(column, span.value()));
    }
    return values;
  }

  /** Returns a Double or a String, or null for a blank cell. */
  private @Nullable Object value(Cell cell) {
    Object value = cell.getValue();
    if (value instanceof BigDecimal) {
      double number = Double.parseDouble(cell.getRawValue());
      String iso = style(cell).iso(number, from1904);
      return iso == null ? (Object) number : iso;
    }
    return value == null ? null : unescaped(value.toString());
  }

  private NumberStyle style(Cell cell) {
    Integer id = cell.getDataFormatId();
    return id == null
        ? NumberStyle.NUMBER
        : styles.computeIfAbsent(id, unused -> NumberStyle.of(id, cell.getDataFormatString()));
  }

  private static String unescaped(String text) {
    if (!text.contains("_x")) {
      return text;
    }
    return ESCAPE
        .matcher(text)
        .replaceAll(
            code ->
                Matcher.quoteReplacement(
                    Character.toString(HexFormat.fromHexDigits(code.group(1)))));
  }
}
