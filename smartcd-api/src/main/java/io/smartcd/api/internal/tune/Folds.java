package io.smartcd.api.internal.tune;

import io.smartcd.api.TuneOptions;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Require;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Deals rows into folds. */
final class Folds {
  private static final int MOST_OWN_FOLDS = 20;

  private Folds() {}

  /**
   * Returns each row's fold. With classes, every fold gets its share of each, to within one row.
   */
  static int[] of(Targets targets, boolean stratified, int folds, long seed) {
    int rows = targets.size();
    Require.that(folds <= rows, "%s rows cannot fill %s folds", rows, folds);
    List<Integer> order = new ArrayList<>(IntStream.range(0, rows).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    if (stratified) {
      int[] classOf = targets.classIndices();
      int[] sizes = new int[targets.classes().size()];
      Arrays.stream(classOf).forEach(k -> sizes[k]++);
      for (int k = 0; k < sizes.length; k++) {
        Require.that(
            sizes[k] >= 2,
            "class %s has one row, so it cannot be cross-validated",
            targets.classes().get(k));
      }
      order.sort(Comparator.comparingInt(row -> classOf[row]));
    }
    int[] foldOf = new int[rows];
    IntStream.range(0, rows).forEach(k -> foldOf[order.get(k)] = k % folds);
    return foldOf;
  }

  /** Returns a copy of a family's own folds, in which −1 is a row that is never held out. */
  static int[] checked(int[] foldOf, int rows, int folds) {
    int[] used = Arrays.stream(foldOf).filter(fold -> fold != -1).distinct().sorted().toArray();
    Require.that(
        foldOf.length == rows && Arrays.equals(used, IntStream.range(0, folds).toArray()),
        "the family must give each of its %s rows a fold from -1 to %s, and leave no fold empty",
        rows,
        folds - 1);
    return foldOf.clone();
  }

  /**
   * Returns each row's fold, given the value that groups it. The folds are runs of values in their
   * order, with about as many rows each.
   */
  static int[] ofGroups(Targets groups, String column, TuneOptions path) {
    int[] groupOf = groups.classIndices();
    int[] sizes = new int[groups.classes().size()];
    Arrays.stream(groupOf).forEach(group -> sizes[group]++);
    int folds =
        path.hasFixedFolds() || sizes.length > MOST_OWN_FOLDS
            ? path.folds()
            : Math.max(2, sizes.length);
    Require.that(
        sizes.length >= folds,
        "column '%s' has %s different values, which cannot fill %s folds",
        column,
        sizes.length,
        folds);
    int[] foldOf = new int[sizes.length];
    long before = sizes[0];
    for (int group = 1; group < sizes.length; before += sizes[group++]) {
      int previous = foldOf[group - 1];
      boolean full = (before + sizes[group] / 2.0) * folds > (previous + 1.0) * groupOf.length;
      boolean needed = sizes.length - group < folds - previous;
      foldOf[group] = Math.min(folds - 1, full || needed ? previous + 1 : previous);
    }
    return Arrays.stream(groupOf).map(group -> foldOf[group]).toArray();
  }
}
