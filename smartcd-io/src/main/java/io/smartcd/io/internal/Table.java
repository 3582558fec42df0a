package io.smartcd.io.internal;

import io.smartcd.api.InvalidInputException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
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

  /** Reads as far as the first row. */
  public Table(InputStream text, String name) throws IOException {
    this(text, name, Warnings::log);
  }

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
    List<List<String>> rows =
        withoutPadding(sample.stream().map(separator::split).filter(Objects::nonNull).toList());
    width = Separator.usualWidth(rows);
    List<String> header = readHeader(rows);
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

  /** Cuts off the last columns where all are empty, as when each line ends in a separator. */
  private static List<List<String>> withoutPadding(List<List<String>> rows) {
    int used = rows.stream().mapToInt(Table::filledLength).max().orElse(1);
    return rows.stream().map(row -> row.subList(0, Math.min(used, row.size()))).toList();
  }

  private static int filledLength(List<String> cells) {
    int length = cells.size();
    while (length > 1 && cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }

  /** Passes over titles, and returns the header; none if the first row is data. */
  private List<String> readHeader(List<List<String>> sample) {
    boolean titled = false;
    while (!pending.isEmpty()) {
      boolean comment = isComment(pending.getFirst().text());
      List<String> cells = new ArrayList<>(comment ? List.of() : cellsOf(pending.getFirst()));
      cells
          .subList(Math.min(cells.size(), Math.max(width, filledLength(cells))), cells.size())
          .clear();
      if (comment || isTitle(cells)) {
        pending.removeFirst();
        titled |= !comment;
      } else if (isHeader(cells, sample)) {
        pending.removeFirst();
        warnIfRowLike(cells);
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

  /** A title has one cell of text, or is text that fits neither the rows nor a header of them. */
  private boolean isTitle(List<String> cells) {
    List<List<String>> later =
        pending.stream()
            .skip(1)
            .limit(SAMPLE / 5)
            .map(row -> separator.split(row.text()))
            .filter(Objects::nonNull)
            .toList();
    boolean headerFollows =
        later.stream()
            .anyMatch(
                row ->
                    row.size() == width
                        && Cells.isText(row.get(width - 1))
                        && row.stream().noneMatch(Cells::isNumber));
    boolean lone =
        cells.stream().skip(1).allMatch(String::isEmpty) && !Cells.isNumber(cells.get(0));
    if (width == 1) {
      return lone && headerFollows && later.stream().anyMatch(row -> Cells.isNumber(row.get(0)));
    }
    boolean namesOneColumn =
        width == 2 && cells.size() == 1 && separator != Separator.COMMA && !headerFollows;
    return (lone && !namesOneColumn)
        || (headerFollows && cells.size() != width && Cells.isText(cells.get(0)));
  }

  /** A header has text above numbers, or an empty corner as pandas and R write. */
  private boolean isHeader(List<String> cells, List<List<String>> sample) {
    int offset = cells.size() == width - 1 ? 1 : 0;
    for (int j = 0; j < Math.min(cells.size(), width); j++) {
      int column = j + offset;
      if (Cells.isText(cells.get(j))
          && sample.stream()
              .anyMatch(row -> row.size() == width && Cells.isNumber(row.get(column)))) {
        return true;
      }
    }
    boolean counting = width > 2 && isCounting(cells);
    // pandas numbers unnamed columns 0, 1, 2; above whole numbers, that could as well be a row.
    if (counting && sample.stream().filter(Table::isWholeNumbers).limit(2).count() > 1) {
      throw invalid(
          "0, 1, 2 and so on may be a header or a row; start the file with names for the columns");
    }
    boolean corner =
        cells.get(0).isEmpty()
            && width > 1
            && sample.stream().filter(row -> row.get(0).isEmpty()).count() == 1;
    return corner || counting || cells.stream().allMatch(Cells::isText);
  }

  /** Without a header, a damaged first row would pass for one. */
  private void warnIfRowLike(List<String> header) {
    long values = header.stream().filter(Cells::resemblesValue).count();
    // pandas counts the columns that have no names, whatever stands beside them.
    if (2 * values >= filledLength(header)
        && !isCounting(header.stream().filter(Cells::resemblesValue).toList())) {
      warn(line, "it is read as the header, though it looks like a row; mend it if it is one");
    }
  }

  private static boolean isCounting(List<String> cells) {
    return IntStream.range(0, cells.size()).allMatch(j -> cells.get(j).equals(Integer.toString(j)));
  }

  private static boolean isWholeNumbers(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("[-+]?\\d+"));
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
