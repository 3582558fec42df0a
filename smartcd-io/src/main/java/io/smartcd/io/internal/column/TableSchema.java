package io.smartcd.io.internal.column;

import io.smartcd.io.internal.column.Selection.Choice;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** The type of each selected column, decided from the tallies of a whole table. */
public final class TableSchema implements Serializable {
  private static final long serialVersionUID = 1;

  final Selection selection;
  final ArrayList<ColumnType> types = new ArrayList<>();
  // By slot.
  final TreeMap<Integer, String> faults = new TreeMap<>();
  final ArrayList<String> notes = new ArrayList<>();

  public TableSchema(Selection selection, List<ColumnTally> tallies) {
    this.selection = selection;
    List<ColumnJudge> judges =
        IntStream.range(0, tallies.size())
            .mapToObj(
                slot ->
                    new ColumnJudge(selection, selection.columns().get(slot), tallies.get(slot)))
            .toList();
    Set<ColumnType> shown = EnumSet.noneOf(ColumnType.class);
    judges.stream().map(ColumnJudge::shownType).filter(Objects::nonNull).forEach(shown::add);
    for (ColumnJudge judge : judges) {
      Choice choice = selection.columns().get(types.size());
      ColumnType type = judge.judge(shown);
      String fault = judge.fault();
      if (choice.role() == Selection.Role.PROBE) {
        type = fault == null ? type : ColumnType.WORDS;
      } else if (fault != null) {
        faults.put(types.size(), fault);
      } else {
        notes.addAll(judge.notes());
      }
      types.add(type);
    }
  }

  /** Returns whether a column was refused, with a message that gives a line. */
  public boolean hasFaults() {
    return !faults.isEmpty();
  }

  public boolean holdsDates(int slot) {
    return types.get(slot).isDate();
  }

  boolean isCategory(int slot) {
    return types.get(slot) == ColumnType.WORDS
        && selection.columns().get(slot).role() == Selection.Role.FEATURE;
  }
}
