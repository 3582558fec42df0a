package io.smartcd.io.internal.column;

import java.io.Serializable;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** The rows of a table that are kept, and how many have each level. Those of parts add up. */
public final class LevelCounts implements Serializable {
  private static final long serialVersionUID = 1;

  // By the slot of each category.
  private final HashMap<Integer, Map<String, Long>> levels = new HashMap<>();
  private long kept;
  private long dropped;

  private LevelCounts() {}

  public static LevelCounts of(RawTable table, TableSchema schema) {
    TypedRows rows = new TypedRows(table, schema);
    LevelCounts counts = new LevelCounts();
    long[][] byCode = new long[table.columns.length][];
    Arrays.setAll(byCode, slot -> new long[schema.isCategory(slot) ? rows.pooled(slot) : 0]);
    boolean anyCategory = Arrays.stream(byCode).anyMatch(codes -> codes.length > 0);
    rows.forEach(
        (chunk, row) -> {
          counts.kept++;
          for (int at = chunk.start(row); anyCategory && at < chunk.start(row + 1); at++) {
            int slot = chunk.slot(row, at);
            long packed = chunk.cells[at];
            if (byCode[slot].length > 0 && RawColumn.isPooled(packed)) {
              byCode[slot][(int) packed]++;
            } else if (byCode[slot].length > 0) {
              counts.add(slot, rows.level(slot, packed), 1);
            }
          }
        });
    for (int slot = 0; slot < byCode.length; slot++) {
      for (int code = 0; code < byCode[slot].length; code++) {
        if (byCode[slot][code] > 0) {
          counts.add(slot, rows.level(slot, RawColumn.EMPTY | code), byCode[slot][code]);
        }
      }
    }
    counts.dropped = table.rows() - counts.kept;
    return counts;
  }

  /** Returns the counts of a table of so many rows, if they need no look at its cells. */
  public static Optional<LevelCounts> known(TableSchema schema, long rows) {
    if (schema.selection.dropIncomplete()
        || IntStream.range(0, schema.types.size()).anyMatch(schema::isCategory)) {
      return Optional.empty();
    }
    LevelCounts counts = new LevelCounts();
    counts.kept = rows;
    return Optional.of(counts);
  }

  /** Returns the counts of two parts of a table. */
  public static LevelCounts sum(LevelCounts a, LevelCounts b) {
    LevelCounts sum = new LevelCounts();
    for (LevelCounts part : List.of(a, b)) {
      part.levels.forEach(
          (slot, counts) -> counts.forEach((level, count) -> sum.add(slot, level, count)));
      sum.kept += part.kept;
      sum.dropped += part.dropped;
    }
    return sum;
  }

  long kept() {
    return kept;
  }

  long dropped() {
    return dropped;
  }

  Map<String, Long> levels(int slot) {
    return levels.getOrDefault(slot, Map.of());
  }

  private void add(int slot, String level, long count) {
    levels.computeIfAbsent(slot, unused -> new HashMap<>()).merge(level, count, Long::sum);
  }
}
