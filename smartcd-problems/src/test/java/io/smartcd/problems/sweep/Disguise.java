package io.smartcd.problems.sweep;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * A way to restate a problem that leaves it equivalent.
 *
 * @param shuffled whether rows and columns change places, and dense and sparse storage too
 * @param targetUnit the factor on the targets, or on the objective where there are none
 * @param featureUnit the factor on the features, or on some of them if each may have its own
 * @param offset what is added to each feature, in its own scale, if an intercept can undo it
 */
record Disguise(boolean shuffled, double targetUnit, double featureUnit, double offset) {
  static final Disguise NONE = new Disguise(false, 1, 1, 0);

  /** Returns the original index of each place. */
  int[] order(int count) {
    List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
    if (shuffled) {
      Collections.shuffle(order, new Random(count));
    }
    return order.stream().mapToInt(Integer::intValue).toArray();
  }
}
