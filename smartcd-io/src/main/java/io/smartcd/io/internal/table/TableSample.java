package io.smartcd.io.internal.table;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.text.Cells;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A table's first lines, from which its width is guessed and a title or header is told from a row.
 */
final class TableSample {
  private final Separator separator;
  private final List<List<String>> sample;
  private final int width;

  TableSample(List<String> lines, Separator separator) {
    this.separator = separator;
    sample = withoutPadding(separator.splitAll(lines));
    width = Separator.usualWidth(sample);
  }

  int width() {
    return width;
  }

  /** A title has one cell of text, or is text that fits neither the rows nor a header of them. */
  boolean isTitle(List<String> cells, List<String> nextLines) {
    List<List<String>> later = separator.splitAll(nextLines);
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
  boolean isHeader(List<String> cells, Function<String, InvalidInputException> invalid) {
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
    if (counting && sample.stream().filter(TableSample::isWholeNumbers).limit(2).count() > 1) {
      throw invalid.apply(
          "0, 1, 2 and so on may be a header or a row; start the file with names for the columns");
    }
    boolean corner =
        cells.get(0).isEmpty()
            && width > 1
            && sample.stream().filter(row -> row.get(0).isEmpty()).count() == 1;
    return corner || counting || cells.stream().allMatch(Cells::isText);
  }

  /** Without a header, a damaged first row would pass for one. */
  static boolean isRowLike(List<String> header) {
    long values = header.stream().filter(Cells::resemblesValue).count();
    // pandas counts the columns that have no names, whatever stands beside them.
    return 2 * values >= filledLength(header)
        && !isCounting(header.stream().filter(Cells::resemblesValue).toList());
  }

  private static boolean isCounting(List<String> cells) {
    return IntStream.range(0, cells.size()).allMatch(j -> cells.get(j).equals(Integer.toString(j)));
  }

  private static boolean isWholeNumbers(List<String> cells) {
    return cells.stream().allMatch(cell -> cell.matches("[-+]?\\d+"));
  }

  /** Cuts off the last columns where all are empty, as when each line ends in a separator. */
  private static List<List<String>> withoutPadding(List<List<String>> rows) {
    int used = rows.stream().mapToInt(TableSample::filledLength).max().orElse(1);
    return rows.stream().map(row -> row.subList(0, Math.min(used, row.size()))).toList();
  }

  static int filledLength(List<String> cells) {
    int length = cells.size();
    while (length > 1 && cells.get(length - 1).isEmpty()) {
      length--;
    }
    return length;
  }
}
