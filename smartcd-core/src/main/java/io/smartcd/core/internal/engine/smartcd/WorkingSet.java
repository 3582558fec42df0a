package io.smartcd.core.internal.engine.smartcd;

import io.smartcd.core.internal.cd.MarginRanking;
import io.smartcd.core.internal.problem.CompiledProblem;
import java.util.function.IntToDoubleFunction;

/**
 * The blocks that a cycle updates: those that are off a kink of g or violate their KKT condition,
 * and the others of least margin. This is a heuristic, which {@link Safeguard} watches.
 */
final class WorkingSet {

  // Blocks on kinks that are kept, as a share of the others. More only slowed each epoch.
  private static final double SPARE_SHARE = 0.1;

  private final int[] starts;
  private final int[] costs;
  private final int[] all;
  private final int[] blocks;
  private final int[] ranks;
  private final int[] variables;

  private final long fullCost;
  private int size;
  private int variableCount;
  private long cost;

  /** Starts with all of these blocks. */
  WorkingSet(CompiledProblem problem, int[] all) {
    this.starts = problem.blockStarts();
    this.all = all;
    blocks = new int[all.length];
    ranks = new int[all.length];
    variables = new int[problem.variables()];
    costs = problem.structure().blockCosts();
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
    MarginRanking ranking = new MarginRanking();
    for (int k = 0; k < size; k++) {
      ranks[k] = ranking.add(distance.applyAsDouble(blocks[k]));
    }
    int last =
        ranking.rankKeeping(
            ranking.zeros() + (long) Math.max(spare, SPARE_SHARE * ranking.zeros()));
    int before = size;
    clear();
    for (int k = 0; k < before; k++) {
      if (ranks[k] <= last) {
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
}
