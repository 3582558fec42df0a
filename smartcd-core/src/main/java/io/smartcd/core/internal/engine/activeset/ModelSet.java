package io.smartcd.core.internal.engine.activeset;

import io.smartcd.core.internal.linear.BlockPenalty;
import io.smartcd.core.internal.linear.DataFit;
import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * The working set: the blocks that the Newton model holds, free ones first, and perhaps the Hessian
 * on them. A variable's position is its place in this set.
 */
final class ModelSet {
  final BlockPenalty penalty;
  int[] blocks = {};
  int[] variables = {};
  // The position of each block's first variable, then the end.
  int[] starts = {0};
  int freeCount;
  // Symmetric, and valid for the first so many positions.
  double[][] hessian = {};
  private int known;
  private final boolean[] holds;

  ModelSet(BlockPenalty penalty) {
    this.penalty = penalty;
    holds = new boolean[penalty.blocks()];
  }

  boolean holds(int block) {
    return holds[block];
  }

  int size() {
    return variables.length;
  }

  /** Adds blocks that it lacks. Free ones must come before all others. */
  void add(int[] more, int count) {
    int before = blocks.length;
    blocks = Arrays.copyOf(blocks, before + count);
    System.arraycopy(more, 0, blocks, before, count);
    listVariables();
  }

  /** Keeps some blocks, and returns the new position of each variable, or −1. */
  int[] retain(IntPredicate wanted) {
    int[] moved = new int[size()];
    int[] source = new int[size()];
    int kept = 0;
    int position = 0;
    for (int k = 0; k < blocks.length; k++) {
      boolean keeps = k < freeCount || wanted.test(blocks[k]);
      holds[blocks[k]] = keeps;
      blocks[kept] = blocks[k];
      kept += keeps ? 1 : 0;
      for (int at = starts[k]; at < starts[k + 1]; at++) {
        source[position] = at;
        moved[at] = keeps ? position++ : -1;
      }
    }
    blocks = Arrays.copyOf(blocks, kept);
    listVariables();
    compact(source, (int) Arrays.stream(moved, 0, known).filter(at -> at >= 0).count());
    return moved;
  }

  void forgetHessian() {
    known = 0;
  }

  /** Computes the rows of the Hessian that are missing. */
  void completeHessian(DataFit fit) {
    if (known == size()) {
      return;
    }
    if (size() > hessian.length) {
      double[][] larger = new double[Math.min(penalty.variables(), size() + size() / 2 + 8)][];
      double[][] old = hessian;
      Arrays.setAll(
          larger,
          k -> k < known ? Arrays.copyOf(old[k], larger.length) : new double[larger.length]);
      hessian = larger;
    }
    fit.writeHessian(variables, known, hessian);
    for (int l = 0; l < size(); l++) {
      double[] row = hessian[l];
      for (int k = Math.max(known, l + 1); k < size(); k++) {
        row[k] = hessian[k][l];
      }
    }
    known = size();
  }

  /** Returns the penalty at values that are given by position. */
  double penaltyAt(double[] x) {
    double sum = 0;
    for (int k = freeCount; k < blocks.length; k++) {
      sum += penalty.value(blocks[k], x, starts[k]);
    }
    return sum;
  }

  double[] gather(double[] byVariable) {
    double[] values = new double[size()];
    for (int at = 0; at < values.length; at++) {
      values[at] = byVariable[variables[at]];
    }
    return values;
  }

  void scatter(double[] values, double[] byVariable) {
    for (int at = 0; at < values.length; at++) {
      byVariable[variables[at]] = values[at];
    }
  }

  private void compact(int[] source, int count) {
    for (int k = 0; k < count; k++) {
      double[] row = hessian[source[k]];
      hessian[source[k]] = hessian[k];
      hessian[k] = row;
      for (int l = 0; l < count; l++) {
        row[l] = row[source[l]];
      }
    }
    known = count;
  }

  private void listVariables() {
    starts = new int[blocks.length + 1];
    freeCount = 0;
    for (int k = 0; k < blocks.length; k++) {
      holds[blocks[k]] = true;
      freeCount += penalty.isFree(blocks[k]) ? 1 : 0;
      starts[k + 1] = starts[k] + penalty.end(blocks[k]) - penalty.start(blocks[k]);
    }
    variables = new int[starts[blocks.length]];
    for (int k = 0; k < blocks.length; k++) {
      for (int at = starts[k]; at < starts[k + 1]; at++) {
        variables[at] = penalty.start(blocks[k]) + at - starts[k];
      }
    }
  }
}
