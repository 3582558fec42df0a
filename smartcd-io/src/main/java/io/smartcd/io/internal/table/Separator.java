package io.smartcd.io.internal.table;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import io.smartcd.io.internal.text.Cells;
import io.smartcd.io.internal.text.TextLines;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What stands between a table's cells, in the order of preference when two fit equally well. */
enum Separator {
  TAB('\t'),
  SEMICOLON(';'),
  COMMA(','),
  SPACES(' ');

  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|([^ \t]+)");

  private final char character;

  Separator(char character) {
    this.character = character;
  }

  /**
   * Returns the separator that splits these lines into the most consistent columns, and of those
   * the one that leaves most cells numbers.
   */
  static Separator of(List<String> lines) {
    Separator best = SEMICOLON;
    double bestScore = 0;
    for (Separator separator : values()) {
      List<List<String>> rows = separator.splitAll(lines);
      int width = usualWidth(rows);
      double score =
          rows.stream()
              .filter(row -> row.size() == width)
              .mapToDouble(
                  row ->
                      1 + (double) row.stream().filter(cell -> !Cells.isText(cell)).count() / width)
              .sum();
      if (width > 1
          && score > bestScore
          && 2 * rows.stream().filter(row -> row.size() > 1).count() >= rows.size()) {
        best = separator;
        bestScore = score;
      }
    }
    return best;
  }

  /** Returns the commonest number of cells; of equals, the latest to get there. */
  static int usualWidth(List<List<String>> rows) {
    Map<Integer, Integer> counts = new HashMap<>();
    int width = 0;
    for (List<String> row : rows) {
      if (counts.merge(row.size(), 1, Integer::sum) >= counts.getOrDefault(width, 0)) {
        width = row.size();
      }
    }
    return width;
  }

  /** Returns the cells of each line whose quotes are well formed. */
  List<List<String>> splitAll(List<String> lines) {
    return lines.stream().map(this::split).filter(Objects::nonNull).toList();
  }

  /** Returns a record's cells, decoded and trimmed, or null if its quotes are malformed. */
  @Nullable List<String> split(String record) {
    List<String> cells = new ArrayList<>();
    if (this == SPACES) {
      WORD.matcher(record)
          .results()
          .forEach(word -> cells.add(word.group(word.group(1) == null ? 2 : 1)));
    } else if (record.indexOf('"') < 0) {
      // Most lines of numbers have no quotes, and need no parser.
      int from = 0;
      for (int to = record.indexOf(character); to >= 0; to = record.indexOf(character, from)) {
        cells.add(record.substring(from, to));
        from = to + 1;
      }
      cells.add(record.substring(from));
    } else {
      try {
        // The parser's own limit of 16,384 cells is below the width of real tables.
        cells.addAll(
            CsvReader.builder()
                .fieldSeparator(character)
                .trimWhitespacesAroundQuotes(this != TAB)
                .build(CsvRecordHandler.builder().maxFields(record.length() + 1).build(), record)
                .iterator()
                .next()
                .getFields());
      } catch (CsvParseException e) {
        return null;
      }
    }
    cells.replaceAll(TextLines.isAscii(record) ? String::trim : Separator::cleaned);
    return cells;
  }

  private static String cleaned(String raw) {
    return TextLines.decoded(raw).replace('\u00a0', ' ').replace('\u2212', '-').trim();
  }
}
