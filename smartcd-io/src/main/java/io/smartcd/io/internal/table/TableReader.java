package io.smartcd.io.internal.table;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.io.internal.column.RawTable;
import io.smartcd.io.internal.column.Selection;
import io.smartcd.io.internal.column.Selection.Choice;
import io.smartcd.io.internal.column.Selection.Content;
import io.smartcd.io.internal.column.Selection.Role;
import io.smartcd.io.internal.column.TableEncoder;
import io.smartcd.io.internal.column.TableEncoding;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/** Reads a table as a data set, a matrix or constraints. */
public final class TableReader {
  private TableReader() {}

  /** Reads the cells of a data set, which a {@link TableEncoding} then gives their meaning. */
  public static RawTable cells(TableSource source, TableOptions options, Consumer<String> warnings)
      throws IOException {
    return source.read(
        options.hints(), head -> new TableLayout(head, options, warnings).selection());
  }

  public static Dataset dataset(TableSource source, TableOptions options, Consumer<String> warnings)
      throws IOException {
    return encoded(cells(source, options, warnings), warnings).dataset();
  }

  /** Reads numbers alone, beside any header and row names. */
  public static Matrix matrix(TableSource source, Consumer<String> warnings) throws IOException {
    RawTable table =
        source.read(HeaderHints.NONE, head -> head.select(numbers(head, head.named()), false));
    return encoded(table, warnings).features();
  }

  /** Reads a column for each variable, then the lower and upper bounds. */
  public static LinearConstraints constraints(TableSource source, Consumer<String> warnings)
      throws IOException {
    List<String> names = new ArrayList<>();
    RawTable table = source.read(HeaderHints.NONE, head -> constraintColumns(head, names));
    TableEncoder rows = encoded(table, warnings);
    int count = rows.features().columns();
    try {
      LinearConstraints constraints =
          LinearConstraints.of(
              rows.features(),
              bounds(rows.numbers(count), Double.NEGATIVE_INFINITY),
              bounds(rows.numbers(count + 1), Double.POSITIVE_INFINITY));
      return names.isEmpty() ? constraints : constraints.withColumns(Columns.named(names, null));
    } catch (InvalidInputException e) {
      throw new InvalidInputException(table.selection().file() + ": " + e.getMessage(), e);
    }
  }

  static TableEncoder encoded(RawTable table, Consumer<String> warnings) {
    return new TableEncoder(table, TableEncoding.of(table, warnings));
  }

  /** Selects the columns, and gives the variables' names if the header has them. */
  private static Selection constraintColumns(TableHead head, List<String> variables) {
    List<Integer> named = head.named();
    List<String> names = named.stream().map(head.names()::get).toList();
    int count = named.size() - 2;
    if (count < 1
        || (head.hasHeader()
            && !String.join(",", names.subList(count, count + 2))
                .equalsIgnoreCase("lower,upper"))) {
      throw head.invalid("expected a column for each feature, then 'lower' and 'upper'");
    }
    head.requireUnique(names);
    variables.addAll(names.subList(0, head.hasHeader() ? count : 0));
    List<Choice> choices = new ArrayList<>(numbers(head, named.subList(0, count)));
    named.stream()
        .skip(count)
        .forEach(j -> choices.add(head.choose(j, Role.BOUND, Content.NUMBERS)));
    return head.select(choices, false);
  }

  private static List<Choice> numbers(TableHead head, List<Integer> columns) {
    return columns.stream().map(j -> head.choose(j, Role.FEATURE, Content.ENTRIES)).toList();
  }

  private static double[] bounds(double[] given, double absent) {
    return Arrays.stream(given).map(bound -> Double.isNaN(bound) ? absent : bound).toArray();
  }
}
