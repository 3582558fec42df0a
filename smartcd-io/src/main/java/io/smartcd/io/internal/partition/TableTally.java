package io.smartcd.io.internal.partition;

import io.smartcd.io.internal.column.ColumnTally;
import io.smartcd.io.internal.column.RawTable;
import io.smartcd.io.internal.column.Selection;
import io.smartcd.io.internal.column.TableSchema;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.LongUnaryOperator;
import org.jspecify.annotations.Nullable;

/** What some partitions of a table hold. The tally of all of them decides its schema. */
public final class TableTally implements Serializable {
  private static final long serialVersionUID = 1;

  private final Messages messages;
  private final boolean spansLines;
  // Their lines are places. After an error there are none, and no selection.
  private final ArrayList<ColumnTally> columns = new ArrayList<>();
  private @Nullable Selection selection;
  private long rows;

  TableTally(
      Messages messages, boolean spansLines, @Nullable RawTable cells, LongUnaryOperator places) {
    this.messages = messages;
    this.spansLines = spansLines;
    if (cells != null) {
      cells.tallies().forEach(column -> columns.add(column.renumbered(places)));
      selection = cells.selection();
      rows = cells.rows();
    }
  }

  private TableTally(TableTally a, TableTally b) {
    messages = a.messages.with(b.messages);
    spansLines = a.spansLines || b.spansLines;
    if (a.selection != null && b.selection != null) {
      for (int slot = 0; slot < a.columns.size(); slot++) {
        columns.add(ColumnTally.sum(a.columns.get(slot), b.columns.get(slot)));
      }
      selection = a.selection;
      rows = a.rows + b.rows;
    }
  }

  public static TableTally sum(TableTally a, TableTally b) {
    return new TableTally(a, b);
  }

  /** Returns whether a quoted cell spans lines, so that stripes may have cut a row in two. */
  public boolean spansLines() {
    return spansLines;
  }

  /** Returns the number of rows, with those that will be dropped. */
  public long rows() {
    return rows;
  }

  /** Gives the warnings about a whole table's layout, and fails at its first broken row. */
  public TableSchema schema(Consumer<String> warnings) {
    messages.report(warnings);
    LongUnaryOperator lines = messages.lines();
    return new TableSchema(
        Objects.requireNonNull(selection),
        columns.stream().map(column -> column.renumbered(lines)).toList());
  }
}
