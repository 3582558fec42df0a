package io.smartcd.io.internal.partition;

import java.io.Serializable;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.LongUnaryOperator;

/**
 * The lengths of a text's blocks. A partition skips the others' lines, so it knows a line only by
 * its place: its block and its position there. Places are in the order of the lines, and the
 * lengths of all partitions together turn them into line numbers with no further reading.
 */
final class LinePlaces implements Serializable {
  private static final long serialVersionUID = 1;
  private static final long BLOCK = 1L << 32;

  private final long headLines;
  private final TreeMap<Long, Long> lengths;

  LinePlaces(long headLines, Map<Long, Long> lengths) {
    this.headLines = headLines;
    this.lengths = new TreeMap<>(lengths);
  }

  /** Takes a position from 0. The place of a line in the head is its number. */
  static long of(long headLines, long block, long position) {
    return headLines + 1 + block * BLOCK + position;
  }

  LinePlaces with(LinePlaces other) {
    TreeMap<Long, Long> both = new TreeMap<>(lengths);
    both.putAll(other.lengths);
    return new LinePlaces(headLines, both);
  }

  /** Returns the line of each place whose earlier blocks have all been read. */
  LongUnaryOperator lines() {
    TreeMap<Long, Long> firstLines = new TreeMap<>();
    long line = headLines + 1;
    for (Map.Entry<Long, Long> block : lengths.entrySet()) {
      firstLines.put(of(headLines, block.getKey(), 0), line);
      line += block.getValue();
    }
    return place -> {
      Map.Entry<Long, Long> block = firstLines.floorEntry(place);
      return block == null ? place : block.getValue() + (place - block.getKey());
    };
  }
}
