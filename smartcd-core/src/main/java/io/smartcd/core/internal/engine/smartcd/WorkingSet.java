package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * The blocks that a cycle updates: those off a kink of g or pushing to leave one, and the others
 * that are nearest to leaving. This is a heuristic, which {@link Safeguard} watches.
 */
final class WorkingSet {
  // Distances are ranked by the top bits of a double, a bucket to a factor of 2: no sorting.
  private static final int BUCKET_SHIFT = 52;
  private static final int BUCKETS = 1 << (63 - BUCKET_SHIFT);
  // Resting blocks kept, as a share of the others. More only slowed each epoch.
  private static final double SPARE_SHARE = 0.1;
  // What a step costs besides its nonzeros, in nonzeros.
  private static final int STEP_OVERHEAD = 10;

  private final int[] starts;
  private final int[] costs;
  private final int[] all;
  private final int[] blocks;
  private final int[] buckets;
  private final int[] variables;
  private final int[] histogram = new int[BUCKETS];
  private final long fullCost;
  private int size;
  private int variableCount;
  private long cost;

  /** Starts with all of these blocks. */
  WorkingSet(CompiledProblem template, int[] all) {
    this.starts = template.blockStarts();
    this.all = all;
    blocks = new int[all.length];
    buckets = new int[all.length];
    variables = new int[template.variables()];
    costs = new int[template.blocks()];
    Arrays.fill(costs, STEP_OVERHEAD);
    for (Lines columns : template.matrices()) {
      for (int i = 0; i < costs.length; i++) {
        for (int j = starts[i]; j < starts[i + 1]; j++) {
          costs[i] = (int) Math.min(Integer.MAX_VALUE, (long) costs[i] + columns.entries(j));
        }
      }
    }
    includeAll();
    fullCost = cost;
  }

  void includeAll() {
    clear();
    for (int block : all) {
      include(block);
    }
  }

  /**
   * Keeps the blocks at distance 0 and the nearest others, at least {@code spare} of those.
   *
   * @param distance how far a block is from leaving its kink
   */
  void narrow(IntToDoubleFunction distance, int spare) {
    Arrays.fill(histogram, 0);
    for (int k = 0; k < size; k++) {
      buckets[k] = bucket(distance.applyAsDouble(blocks[k]));
      histogram[buckets[k]]++;
    }
    long wanted = histogram[0] + (long) Math.max(spare, SPARE_SHARE * histogram[0]);
    int last = 0;
    for (long kept = histogram[0]; kept < wanted && last < BUCKETS - 1; kept += histogram[last]) {
      last++;
    }
    int before = size;
    clear();
    for (int k = 0; k < before; k++) {
      if (buckets[k] <= last) {
        include(blocks[k]);
      }
    }
  }

  boolean isFull() {
    return size == all.length;
  }

  int size() {
    return size;
  }

  /** Returns an array that starts with the blocks, in ascending order. */
  int[] blocks() {
    return blocks;
  }

  /** Returns an array that starts with the blocks' variables. */
  int[] variables() {
    return variables;
  }

  int variableCount() {
    return variableCount;
  }

  /** Returns the cost of an epoch on this set, in nonzeros. */
  long cost() {
    return cost;
  }

  /** Returns the cost of an epoch on all the blocks. */
  long fullCost() {
    return fullCost;
  }

  private void clear() {
    size = 0;
    variableCount = 0;
    cost = 0;
  }

  private void include(int block) {
    blocks[size++] = block;
    cost += costs[block];
    for (int j = starts[block]; j < starts[block + 1]; j++) {
      variables[variableCount++] = j;
    }
  }

  private static int bucket(double distance) {
    return distance > 0 ? (int) (Double.doubleToRawLongBits(distance) >>> BUCKET_SHIFT) : 0;
  }
}
