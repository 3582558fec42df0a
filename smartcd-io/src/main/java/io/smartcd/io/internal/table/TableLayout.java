package io.smartcd.io.internal.table;

import io.smartcd.api.data.Columns;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.io.internal.text.Cells;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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
            ? findFeatures(like.names())
            : kept.stream().mapToInt(Integer::intValue).toArray();
    if (features.length == 0) {
      throw table.invalidFile("it has no column of features beside the targets");
    }
    List<String> names = Arrays.stream(features).mapToObj(table.names()::get).toList();
    requireUnique(table, names);
    columns =
        like != null && !byName
            ? Columns.positional(features.length)
            : Columns.named(names, target < 0 ? null : table.names().get(target));
  }

  /** Returns the columns that have names; the others are row names. */
  static List<Integer> named(Table table) {
    List<String> names = table.names();
    List<Integer> named =
        IntStream.range(0, names.size()).filter(j -> !names.get(j).isEmpty()).boxed().toList();
    for (int j = 1; !named.isEmpty() && j < names.size(); j++) {
      if (names.get(j).isEmpty() && j > named.get(0)) {
        throw table.invalidFile("column " + (j + 1) + " has no name; name it or remove it");
      }
    }
    return named;
  }

  /** Fails if two of the table's columns have one of these names. */
  static void requireUnique(Table table, List<String> names) {
    Set<String> wanted = new HashSet<>(names);
    Set<String> seen = new HashSet<>();
    for (String name : table.names()) {
      if (!seen.add(name) && wanted.contains(name)) {
        throw table.invalidFile("two columns are called " + Cells.quoted(name) + "; rename one");
      }
    }
  }

  /** Returns the column of this name, or else of this number from 1. */
  static int find(Table table, String name) {
    List<String> names = table.names();
    int position = names.indexOf(name.strip());
    requireUnique(table, List.of(name.strip()));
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
      return !numbered || new HashSet<>(table.names()).containsAll(like.names());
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

  private int[] findFeatures(List<String> names) {
    Map<String, Integer> positions = new HashMap<>();
    IntStream.range(0, table.names().size()).forEach(j -> positions.put(table.names().get(j), j));
    int[] found = new int[names.size()];
    for (int k = 0; k < found.length; k++) {
      found[k] = positions.getOrDefault(names.get(k), -1);
      if (found[k] < 0) {
        throw table.invalidFile(
            "the model needs the column "
                + Cells.quoted(names.get(k))
                + ", which is missing; add it, with its name spelt exactly so");
      }
    }
    return found;
  }
}
