package io.smartcd.io.internal.rows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Fits every index into an int. One that is too large becomes the complement of its position in a
 * list, which the threads that read a file share.
 */
public final class IndexCodes {
  private final Map<Long, Integer> hugePositions = new HashMap<>();
  private final List<Long> hugeIndices = new ArrayList<>();

  int code(long index) {
    return index <= Integer.MAX_VALUE ? (int) index : ~position(index);
  }

  long index(int code) {
    return code >= 0 ? code : hugeIndex(~code);
  }

  private synchronized int position(long index) {
    Integer known = hugePositions.putIfAbsent(index, hugeIndices.size());
    if (known != null) {
      return known;
    }
    hugeIndices.add(index);
    return hugeIndices.size() - 1;
  }

  private synchronized long hugeIndex(int position) {
    return hugeIndices.get(position);
  }
}
