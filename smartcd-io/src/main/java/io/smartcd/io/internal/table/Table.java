package io.smartcd.io.internal.table;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.text.Cells;
import io.smartcd.io.internal.text.TextLines;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The header and the rows of a delimited table, whose dialect it finds from its first lines. */
public final class Table {
  private record Line(long number, String text) {}

  private static final int SAMPLE = 50;
  private static final int LONGEST_QUOTED_CELL = 100;
  private static final Pattern GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private static final Pattern SPREADSHEET_ERROR = Pattern.compile("#(N/A|[A-Z/0]+[!?])");

  private static final Pattern TOTAL = Pattern.compile("(?i)((grand )?totals?|sum):?");

  private final TextLines lines;
  private final Consumer<String> warnings;
  private final Deque<Line> pending = new ArrayDeque<>();
  private final Separator separator;
  private final int width;
  private final List<String> names;
  private final boolean hasHeader;
  private long line;
  private long pointLine;
  private long commaLine;
  private boolean commasAreDecimal;
  private String lastRowsStart = "";

  /** Reads as far as the first row, and tells a receiver of each doubtful reading. */
  public Table(InputStream text, String name, Consumer<String> warnings) throws IOException {
    this.warnings = warnings;
    lines = new TextLines(text, name);
    for (Line next = nextRecord();
        next != null;
        next = pending.size() < SAMPLE ? nextRecord() : null) {
      pending.add(next);
    }
    List<String> sample = pending.stream().map(Line::text).filter(t -> !isComment(t)).toList();
    separator = Separator.of(sample);
    TableSample start = new TableSample(sample, separator);
    width = start.width();
    List<String> header = readHeader(start);
    hasHeader = !header.isEmpty();
    names =
        hasHeader ? header : IntStream.rangeClosed(1, width).mapToObj(Integer::toString).toList();
  }

  /** Returns each column's name, or its number from 1 if there is no header. It may be empty. */
  List<String> names() {
    return names;
  }

  boolean hasHeader() {
    return hasHeader;
  }

  String name() {
    return lines.name();
  }

  long line() {
    return line;
  }

  /** Returns the next row, or null at the end. Rows of several cells, all empty, are skipped. */
  @Nullable List<String> next() throws IOException {
    for (Line next = take(); next != null; next = take()) {
      // Among the rows, a line that starts with # but has a row's shape is a row.
      List<String> shape = isComment(next.text()) ? separator.split(next.text()) : null;
      if (isComment(next.text()) && (shape == null || shape.size() != width || width == 1)) {
        continue;
      }
      List<String> cells = cellsOf(next);
      if (width == 1 || !cells.stream().allMatch(String::isEmpty)) {
        if (cells.size() < width
            || !cells.subList(width, cells.size()).stream().allMatch(String::isEmpty)) {
          throw invalid(
              "it has " + cells.size() + " cells, but the table has " + width + " columns");
        }
        lastRowsStart = cells.get(0);
        return cells;
      }
    }
    if (width > 1 && TOTAL.matcher(lastRowsStart).matches()) {
      warn(
          line,
          "the row " + Cells.quoted(lastRowsStart) + " is read as data; remove it if it is not");
    }
    if (commaLine > 0 && !commasAreDecimal && separator != Separator.SEMICOLON) {
      throw lines.invalid(
          commaLine,
          "a comma before three digits may be decimal or group thousands; save the numbers with a"
              + " decimal point and no grouping");
    }
    return null;
  }

  /** Returns a cell's number, or NaN, and holds the file to one decimal mark. */
  double number(String cell) {
    double number = Cells.number(cell);
    if (Double.isFinite(number)) {
      if (cell.indexOf(',') >= 0) {
        commaLine = commaLine == 0 ? line : commaLine;
        commasAreDecimal = commasAreDecimal || !GROUPED.matcher(cell).matches();
      } else if (pointLine == 0 && cell.indexOf('.') >= 0) {
        pointLine = line;
      }
      if (commaLine > 0 && pointLine > 0) {
        throw invalid(
            "numbers have a comma on line "
                + commaLine
                + " and a point on line "
                + pointLine
                + "; save them with one decimal mark and no grouping of thousands");
      }
    }
    return number;
  }

  void warn(long at, String doubt) {
    warnings.accept(name() + ": line " + at + ": " + doubt);
  }

  InvalidInputException invalid(String cause) {
    return lines.invalid(line, cause);
  }

  InvalidInputException invalid(int column, String cause) {
    return invalid("column " + Cells.quoted(names.get(column)) + ": " + cause);
  }

  InvalidInputException invalidFile(String cause) {
    return new InvalidInputException(name() + ": " + cause);
  }

  /** Passes over titles, and returns the header; none if the first row is data. */
  private List<String> readHeader(TableSample sample) {
    boolean titled = false;
    while (!pending.isEmpty()) {
      boolean comment = isComment(pending.getFirst().text());
      List<String> cells = new ArrayList<>(comment ? List.of() : cellsOf(pending.getFirst()));
      cells
          .subList(
              Math.min(cells.size(), Math.max(width, TableSample.filledLength(cells))),
              cells.size())
          .clear();
      if (comment || sample.isTitle(cells, linesAfterFirst())) {
        pending.removeFirst();
        titled |= !comment;
      } else if (sample.isHeader(cells, this::invalid)) {
        pending.removeFirst();
        if (TableSample.isRowLike(cells)) {
          warn(line, "it is read as the header, though it looks like a row; mend it if it is one");
        }
        // R leaves out the name of its column of row names.
        cells.addAll(0, cells.size() == width - 1 ? List.of("") : List.of());
        if (cells.size() != width) {
          throw invalid("the header has " + cells.size() + " cells, but the rows have " + width);
        }
        return List.copyOf(cells);
      } else if (titled
          && width == 2
          && separator == Separator.COMMA
          && pending.stream().allMatch(row -> Cells.isNumber(row.text().trim()))) {
        throw invalid(
            "its commas may be decimal or may separate two columns; use a decimal point, or name"
                + " both columns");
      } else {
        return List.of();
      }
    }
    throw invalidFile("it has no rows");
  }

  private List<String> linesAfterFirst() {
    return pending.stream().skip(1).limit(SAMPLE / 5).map(Line::text).toList();
  }

  private List<String> cellsOf(Line record) {
    line = record.number();
    List<String> cells = separator.split(record.text());
    if (cells == null || cells.isEmpty()) {
      throw invalid(
          "a quote stands in the middle of a cell; quote the whole cell, and double any quote"
              + " inside it");
    }
    return cells;
  }

  private @Nullable Line take() throws IOException {
    return pending.isEmpty() ? nextRecord() : pending.removeFirst();
  }

  /** Returns the next line, joined to those after it while a quoted cell is open. */
  private @Nullable Line nextRecord() throws IOException {
    String text = lines.next();
    long start = lines.line();
    while (text != null && !isComment(text) && hasOpenCell(text)) {
      String more = lines.line() - start < LONGEST_QUOTED_CELL ? lines.next() : null;
      if (more == null) {
        throw lines.invalid(start, "a quote opens here and never closes");
      }
      text = text + "\n" + more;
    }
    return text == null ? null : new Line(start, text);
  }

  /** A spreadsheet's errors, such as #N/A and #DIV/0!, also start with a hash. */
  private static boolean isComment(String text) {
    return text.startsWith("#") && !SPREADSHEET_ERROR.matcher(text).lookingAt();
  }

  private static boolean hasOpenCell(String text) {
    boolean open = false;
    for (int at = text.indexOf('"'); at >= 0; at = text.indexOf('"', at + 1)) {
      open = !open && (at == 0 || ",;\t \"".indexOf(text.charAt(at - 1)) >= 0);
    }
    return open;
  }
}
