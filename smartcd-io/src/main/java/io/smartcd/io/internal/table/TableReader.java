package io.smartcd.io.internal.table;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.LinearConstraints;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.DenseLines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import io.smartcd.io.internal.text.Cells;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns the rows of a table into a data set, a series or constraints. */
public final class TableReader {
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?\\d{1,3}([., ']\\d{3}){1,6}([.,]\\d+)?");

  private static final String NOT_A_FEATURE =
      "; leave the column out with --ignore, make it the --target, or encode it as numbers";

  private TableReader() {}

  /** Reads the features and the targets. */
  public static Dataset dataset(
      Table table, TableLayout layout, boolean dropIncomplete, Consumer<String> warnings)
      throws IOException {
    int[] features = layout.features();
    int[] used =
        IntStream.concat(Arrays.stream(features), IntStream.of(layout.target()))
            .filter(j -> j >= 0)
            .toArray();
    List<double[]> rows = new ArrayList<>();
    TargetCells targets = new TargetCells();
    long dropped = 0;
    for (List<String> cells = table.next(); cells != null; cells = table.next()) {
      int missing = firstMissing(cells, used);
      if (missing >= 0 && !dropIncomplete) {
        throw table.invalid(
            missing,
            "the value is missing; fill it in, or use --drop-incomplete"
                + (missing == layout.target() ? "; to predict it, --ignore the column" : ""));
      }
      if (missing >= 0) {
        dropped++;
        continue;
      }
      rows.add(numbers(table, cells, features, NOT_A_FEATURE));
      if (layout.target() >= 0) {
        targets.add(table, cells, layout.target());
      }
    }
    if (rows.isEmpty()) {
      throw table.invalidFile(dropped > 0 ? "every row has a missing value" : "it has no rows");
    }
    if (dropped > 0) {
      warnings.accept(droppedRows(table.name(), dropped, rows.size()));
    }
    Dataset data =
        Dataset.of(
                new StoredMatrix(
                    new DenseLines(rows.toArray(new double[0][]), features.length), true))
            .withColumns(layout.columns());
    return layout.target() < 0 ? data : data.withTargets(targets.build());
  }

  /** Returns the warning that some rows were dropped. */
  public static String droppedRows(String file, long dropped, long kept) {
    return file + ": dropped " + dropped + " incomplete rows of " + (dropped + kept);
  }

  /** Reads one column, the last by default, with NaN for each missing value. */
  public static double[] series(Table table, @Nullable String name) throws IOException {
    List<Integer> named = TableLayout.named(table);
    int column =
        name != null || named.isEmpty()
            ? TableLayout.find(table, name == null ? "1" : name)
            : named.get(named.size() - 1);
    DoubleStream.Builder values = DoubleStream.builder();
    long previous = 0;
    long skipped = 0;
    for (List<String> cells = table.next(); cells != null; cells = table.next()) {
      if (skipped == 0 && previous > 0 && table.line() > previous + 1) {
        skipped = previous + 1;
      }
      previous = table.line();
      values.add(
          Cells.isMissing(cells.get(column))
              ? Double.NaN
              : finite(table, cells, column, "; choose the column with --target"));
    }
    if (previous == 0) {
      throw table.invalidFile("it has no rows");
    }
    // A spreadsheet saves an empty cell of a lone column as a blank line.
    if (skipped > 0 && table.names().size() == 1) {
      table.warn(skipped, "lines without a value are skipped; write NA where one is a gap");
    }
    return values.build().toArray();
  }

  /** Reads a table of one column, beside any row names. With no rows, it has no targets. */
  static Targets onlyColumn(Table table) throws IOException {
    List<Integer> named = TableLayout.named(table);
    if (named.size() != 1) {
      throw table.invalid(
          "expected one value a line, not "
              + named.size()
              + "; quote a value that holds blanks or commas");
    }
    int column = named.get(0);
    TargetCells targets = new TargetCells();
    for (List<String> cells = table.next(); cells != null; cells = table.next()) {
      if (Cells.isMissing(cells.get(column))) {
        throw table.invalid("the value is missing; fill it in");
      }
      targets.add(table, cells, column);
    }
    return targets.build();
  }

  /** Reads a column for each variable, then the lower and upper bounds. */
  public static LinearConstraints constraints(Table table) throws IOException {
    List<Integer> named = TableLayout.named(table);
    List<String> names = named.stream().map(table.names()::get).toList();
    int count = named.size() - 2;
    if (count < 1
        || (table.hasHeader()
            && !String.join(",", names.subList(count, count + 2))
                .equalsIgnoreCase("lower,upper"))) {
      throw table.invalidFile("expected a column for each feature, then 'lower' and 'upper'");
    }
    TableLayout.requireUnique(table, names);
    int[] features = named.stream().limit(count).mapToInt(Integer::intValue).toArray();
    List<double[]> rows = new ArrayList<>();
    DoubleStream.Builder lower = DoubleStream.builder();
    DoubleStream.Builder upper = DoubleStream.builder();
    for (List<String> cells = table.next(); cells != null; cells = table.next()) {
      rows.add(
          numbers(table, cells, features, "; write 0 for a feature that has no part in the row"));
      lower.add(bound(table, cells, named.get(count), Double.NEGATIVE_INFINITY));
      upper.add(bound(table, cells, named.get(count + 1), Double.POSITIVE_INFINITY));
    }
    try {
      Require.that(!rows.isEmpty(), "it has no rows");
      LinearConstraints constraints =
          LinearConstraints.of(
              Matrix.ofRows(rows.toArray(new double[0][])),
              lower.build().toArray(),
              upper.build().toArray());
      return table.hasHeader()
          ? constraints.withColumns(Columns.named(names.subList(0, count), null))
          : constraints;
    } catch (InvalidInputException e) {
      throw table.invalidFile(String.valueOf(e.getMessage()));
    }
  }

  private static double bound(Table table, List<String> cells, int column, double absent) {
    String cell = cells.get(column);
    return Cells.isMissing(cell) || table.number(cell) == absent
        ? absent
        : finite(table, cells, column, "");
  }

  private static int firstMissing(List<String> cells, int[] columns) {
    for (int column : columns) {
      if (Cells.isMissing(cells.get(column))) {
        return column;
      }
    }
    return -1;
  }

  private static double[] numbers(Table table, List<String> cells, int[] columns, String remedy) {
    double[] row = new double[columns.length];
    for (int k = 0; k < row.length; k++) {
      row[k] = finite(table, cells, columns[k], remedy);
    }
    return row;
  }

  private static double finite(Table table, List<String> cells, int column, String remedy) {
    double number = table.number(cells.get(column));
    if (!Double.isFinite(number)) {
      throw table.invalid(
          column,
          Cells.quoted(cells.get(column))
              + (Double.isNaN(number)
                  ? " is not a number"
                      + (GROUPED.matcher(cells.get(column)).matches()
                          ? "; save it with no grouping of thousands"
                          : remedy)
                  : " is not finite"));
    }
    return number;
  }

  /** Targets are all numbers or all words: a mixture is a typing error, or a footer. */
  private static final class TargetCells {
    private final DoubleStream.Builder numbers = DoubleStream.builder();
    private final List<String> words = new ArrayList<>();
    private long firstLine;

    void add(Table table, List<String> cells, int column) {
      boolean word = !Cells.isNumber(cells.get(column));
      if (firstLine == 0) {
        firstLine = table.line();
      } else if (word == words.isEmpty()) {
        throw table.invalid(
            column,
            Cells.quoted(cells.get(column))
                + " is "
                + (word ? "not " : "")
                + "a number, unlike the value on line "
                + firstLine);
      }
      if (word) {
        words.add(cells.get(column));
      } else {
        numbers.add(finite(table, cells, column, ""));
      }
    }

    Targets build() {
      return words.isEmpty() ? Targets.of(numbers.build().toArray()) : Targets.ofWords(words);
    }
  }
}
