package io.smartcd.core.internal.cd;

import java.util.SplittableRandom;

/**
 * Random orders of an ascending list. A long list is shuffled in runs of neighbours, whose data
 * shares cache lines; the order takes from many runs in turn, so that sorted data still comes
 * mixed.
 */
final class RandomOrder {
  private static final int LONG = 3000;
  private static final int RUN = 16;
  private static final int RUNS_AT_ONCE = 32;

  private final SplittableRandom random;
  private final int[] runs;

  /** Prepares for lists of up to this length. */
  RandomOrder(int longest, SplittableRandom random) {
    this.random = random;
    runs = new int[longest / RUN + 1];
  }

  /** Writes the first {@code size} entries of a list to another array, in a fresh order. */
  void draw(int[] list, int size, int[] order) {
    if (size < LONG) {
      System.arraycopy(list, 0, order, 0, size);
      shuffle(order, 0, size);
      return;
    }
    int count = (size + RUN - 1) / RUN;
    for (int r = 0; r < count; r++) {
      runs[r] = r * RUN;
    }
    shuffle(runs, 0, count);
    int next = 0;
    for (int first = 0; first < count; first += RUNS_AT_ONCE) {
      int last = Math.min(count, first + RUNS_AT_ONCE);
      for (int offset = 0; offset < RUN; offset++) {
        for (int r = first; r < last; r++) {
          if (runs[r] + offset < size) {
            order[next++] = list[runs[r] + offset];
          }
        }
      }
    }
  }

  /** Shuffles the entries in [from, to), by Fisher and Yates's method. */
  void shuffle(int[] entries, int from, int to) {
    for (int next = from + 1; next < to; next++) {
      // The high half of a product spares a division.
      int pick = from + (int) (((random.nextLong() >>> 32) * (next - from + 1)) >>> 32);
      int entry = entries[next];
      entries[next] = entries[pick];
      entries[pick] = entry;
    }
  }
}
