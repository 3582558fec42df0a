package io.smartcd.io.internal.column;

import io.smartcd.api.InvalidInputException;
import io.smartcd.io.internal.column.Selection.Choice;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The selected cells of a table, as they were read. What they mean is decided afterwards and from
 * whole columns, by a {@link TableSchema}.
 */
public final class RawTable {
  private static final int MOST_ROWS = Integer.MAX_VALUE - 8;

  final Deque<RowChunk> chunks = new ArrayDeque<>();
  final RawColumn[] columns;
  private final Selection selection;
  // A column that is selected twice has two slots, in a chain that ends with −1.
  private final int[] firstSlot;
  private final int[] nextSlot;
  private final boolean[] dropsRow;
  // The slots in which the 0 of a sparse row must be spelt out.
  private final int[] explicit;
  private final long[] row;
  private final boolean[] isGiven;
  private final int[] given;
  private int givenCount;
  private int rows;
  private long lastLine;
  private long firstSkippedLine;

  /** Takes the number of columns in the table. */
  public RawTable(Selection selection, int width) {
    this.selection = selection;
    List<Choice> choices = selection.columns();
    columns =
        choices.stream()
            .map(choice -> new RawColumn(choice.isVerbatim()))
            .toArray(RawColumn[]::new);
    firstSlot = new int[width];
    Arrays.fill(firstSlot, -1);
    nextSlot = new int[columns.length];
    dropsRow = new boolean[columns.length];
    for (int slot = 0; slot < columns.length; slot++) {
      Choice choice = choices.get(slot);
      nextSlot[slot] = firstSlot[choice.position()];
      firstSlot[choice.position()] = slot;
      dropsRow[slot] = selection.dropIncomplete() && !choice.allowsGaps();
    }
    explicit =
        IntStream.range(0, columns.length)
            .filter(
                slot ->
                    choices.get(slot).isVerbatim()
                        || choices.get(slot).role() != Selection.Role.FEATURE)
            .toArray();
    row = new long[columns.length];
    isGiven = new boolean[columns.length];
    given = new int[columns.length];
  }

  public int width() {
    return firstSlot.length;
  }

  public Selection selection() {
    return selection;
  }

  /** Sets a cell of the current row to some trimmed bytes. */
  public void set(int position, byte[] text, int from, int to) {
    for (int slot = firstSlot[position]; slot >= 0; slot = nextSlot[slot]) {
      put(slot, columns[slot].pack(text, from, to));
    }
  }

  public void set(int position, String text) {
    for (int slot = firstSlot[position]; slot >= 0; slot = nextSlot[slot]) {
      put(slot, columns[slot].pack(text.trim()));
    }
  }

  public void set(int position, double number) {
    for (int slot = firstSlot[position]; slot >= 0; slot = nextSlot[slot]) {
      put(slot, columns[slot].pack(number));
    }
  }

  /** Ends a row, whose other cells are missing. */
  public void endRow(long line) {
    for (int slot = 0; givenCount < columns.length; slot++) {
      if (!isGiven[slot]) {
        put(slot, columns[slot].packEmpty());
      }
    }
    store(line, false);
  }

  /** Ends a row, whose other cells are 0. */
  public void endSparseRow(long line) {
    for (int slot : explicit) {
      if (!isGiven[slot]) {
        put(slot, columns[slot].pack(0));
      }
    }
    Arrays.sort(given, 0, givenCount);
    store(line, true);
  }

  /** Returns the number of rows, with those that were dropped. */
  public int rows() {
    return rows;
  }

  /** Returns the first line between two rows that is not a row, or 0. */
  public long firstSkippedLine() {
    return firstSkippedLine;
  }

  public List<ColumnTally> tallies() {
    return Arrays.stream(columns).map(column -> column.tally).toList();
  }

  private void put(int slot, long packed) {
    row[slot] = packed;
    if (!isGiven[slot]) {
      isGiven[slot] = true;
      given[givenCount++] = slot;
    }
  }

  private void store(long line, boolean sparse) {
    if (rows++ == MOST_ROWS) {
      throw new InvalidInputException(selection.file() + ": it has over " + MOST_ROWS + " rows");
    }
    if (firstSkippedLine == 0 && lastLine > 0 && line > lastLine + 1) {
      firstSkippedLine = lastLine + 1;
    }
    lastLine = line;
    boolean kept = true;
    for (int k = 0; k < givenCount && selection.dropIncomplete(); k++) {
      kept &= !(dropsRow[given[k]] && columns[given[k]].isMissing());
    }
    for (int k = 0; k < givenCount; k++) {
      columns[given[k]].count(row[given[k]], line, kept);
      isGiven[given[k]] = false;
    }
    if (kept) {
      if (chunks.isEmpty() || !chunks.getLast().accepts(givenCount, sparse)) {
        chunks.add(new RowChunk(givenCount, sparse, chunks.size()));
      }
      chunks.getLast().add(row, given, givenCount, rows);
    }
    givenCount = 0;
  }
}
