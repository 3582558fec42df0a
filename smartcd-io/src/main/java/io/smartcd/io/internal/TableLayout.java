package io.smartcd.io.internal;

import io.smartcd.api.data.Columns;
import io.smartcd.api.internal.Spelling;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Which of a table's columns are features, and which one holds the targets. */
public final class TableLayout {
  private final Table table;
  private final int target;
  private final int[] features;
  private final Columns columns;

  /**
   * Lays out a table.
   *
   * @param like the columns of a model, if the table is to be matched to one
   * @param labelled whether the targets come from elsewhere
   */
  public TableLayout(
      Table table,
      @Nullable String targetName,
      List<String> ignored,
      @Nullable Columns like,
      boolean labelled) {
    this.table = table;
    List<Integer> kept = new ArrayList<>(named(table));
    ignored.forEach(name -> kept.remove(Integer.valueOf(find(table, name))));
    boolean byName = like != null && !like.names().isEmpty() && matchesByName(like, kept.size());
    if (targetName != null) {
      target = findTarget(targetName, kept);
    } else if (labelled || kept.isEmpty()) {
      target = -1;
    } else if (like != null && byName) {
      target = modelsTarget(like, kept);
    } else {
      target = like != null && kept.size() == like.count() ? -1 : kept.get(kept.size() - 1);
    }
    kept.remove(Integer.valueOf(target));
    features =
        like != null && byName
            ? like.names().stream().mapToInt(this::findFeature).toArray()
            : kept.stream().mapToInt(Integer::intValue).toArray();
    if (features.length == 0) {
      throw table.invalidFile("it has no column of features beside the targets");
    }
    List<String> names = Arrays.stream(features).mapToObj(table.names()::get).toList();
    names.forEach(name -> find(table, name));
    columns =
        like != null && !byName
            ? Columns.positional(features.length)
            : Columns.named(names, target < 0 ? null : table.names().get(target));
  }

  /** Returns the columns that have names; the others are row names or padding. */
  static List<Integer> named(Table table) {
    List<String> names = table.names();
    List<Integer> named =
        IntStream.range(0, names.size()).filter(j -> !names.get(j).isEmpty()).boxed().toList();
    for (int j = 1; !named.isEmpty() && j < named.get(named.size() - 1); j++) {
      if (names.get(j).isEmpty() && j > named.get(0)) {
        throw table.invalidFile("column " + (j + 1) + " has no name; name it or remove it");
      }
    }
    return named;
  }

  /** Returns the column of this name, or else of this number from 1. */
  static int find(Table table, String name) {
    List<String> names = table.names();
    int position = names.indexOf(name.strip());
    if (position != names.lastIndexOf(name.strip())) {
      throw table.invalidFile("two columns are called " + Cells.quoted(name) + "; rename one");
    }
    int[] alike =
        IntStream.range(0, names.size())
            .filter(j -> position < 0 && names.get(j).equalsIgnoreCase(name.strip()))
            .toArray();
    if (alike.length == 1) {
      return alike[0];
    }
    if (position < 0 && name.matches("[1-9]\\d{0,8}") && Integer.parseInt(name) <= names.size()) {
      return Integer.parseInt(name) - 1;
    }
    if (position < 0) {
      throw table.invalidFile(
          Spelling.unknown("column", name, names.stream().filter(n -> !n.isEmpty()).toList()));
    }
    return position;
  }

  int target() {
    return target;
  }

  int[] features() {
    return features;
  }

  Columns columns() {
    return columns;
  }

  /**
   * Numbers that stood in for a header match only another file that has none, nor lacks a column.
   */
  private boolean matchesByName(Columns like, int available) {
    boolean numbered = like.names().stream().allMatch(name -> name.matches("\\d+"));
    if (table.hasHeader()) {
      return !numbered || table.names().containsAll(like.names());
    }
    return numbered && available > like.count();
  }

  private int modelsTarget(Columns like, List<Integer> kept) {
    int column = like.target().map(table.names()::indexOf).orElse(-1);
    return kept.contains(column) ? column : -1;
  }

  private int findTarget(String name, List<Integer> kept) {
    int column = find(table, name);
    if (!kept.contains(column)) {
      throw table.invalidFile(
          "column " + Cells.quoted(name) + " cannot be both ignored and the target");
    }
    return column;
  }

  private int findFeature(String name) {
    if (!table.names().contains(name)) {
      throw table.invalidFile(
          "the model needs the column " + Cells.quoted(name) + ", which is missing");
    }
    return find(table, name);
  }
}
