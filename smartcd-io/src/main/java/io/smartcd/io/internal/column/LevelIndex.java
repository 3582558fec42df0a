package io.smartcd.io.internal.column;

import io.smartcd.api.internal.check.Labels;
import io.smartcd.io.internal.text.Cells;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds a level among those of a category, by its spelling or else by its number. */
final class LevelIndex {
  private final Map<String, Integer> positions = new HashMap<>();

  LevelIndex(List<String> levels) {
    for (int k = 0; k < levels.size(); k++) {
      positions.put(levels.get(k), k);
    }
  }

  /** Returns the level's position, or −1. */
  int find(String level) {
    Integer exact = positions.get(level);
    double number = exact == null ? Cells.number(level) : Double.NaN;
    return exact != null
        ? exact
        : Double.isNaN(number) ? -1 : positions.getOrDefault(Labels.of(number), -1);
  }
}
