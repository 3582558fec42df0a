package io.smartcd.problems.internal.model;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Require;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** The classes of a training set, and the two-class problems that they make. */
public final class Classes {
  // Beyond this, and with fewer than two rows a class, the targets are surely not classes.
  private static final int PLAUSIBLE_CLASSES = 20;

  private final List<String> labels;
  private final int[] classOfRow;

  private Classes(List<String> labels, int[] classOfRow) {
    this.labels = labels;
    this.classOfRow = classOfRow;
  }

  /** Returns the classes of a data set that has at least two. */
  public static Classes of(Dataset data) {
    Targets targets =
        data.targets().orElseThrow(() -> new InvalidInputException("the data has no labels"));
    List<String> labels = targets.classes();
    Require.that(!labels.isEmpty(), "the data has no rows");
    Require.that(
        labels.size() > 1, "every row has the label %s; a classifier needs two", labels.get(0));
    boolean fractional =
        targets.isNumeric() && Arrays.stream(targets.numbers()).anyMatch(y -> y != Math.rint(y));
    Require.that(
        labels.size() <= PLAUSIBLE_CLASSES || !fractional,
        "the labels take %s values, some fractional, so they are measurements and not classes",
        labels.size());
    return new Classes(labels, targets.classIndices());
  }

  /** Returns the labels in ascending order. */
  public List<String> labels() {
    return labels;
  }

  public int rows() {
    return classOfRow.length;
  }

  /** Returns the position of a row's label. */
  int classOf(int row) {
    return classOfRow[row];
  }

  /** Returns the position of each row's label. */
  public double[] positions() {
    return Arrays.stream(classOfRow).asDoubleStream().toArray();
  }

  /** Returns the number of two-class problems. */
  public int problems() {
    return labels.size() == 2 ? 1 : labels.size();
  }

  /** Returns each row's y of ±1 in one of those problems. */
  public double[] signs(int problem) {
    int positive = labels.size() == 2 ? 1 : problem;
    double[] signs = new double[classOfRow.length];
    Arrays.setAll(signs, i -> classOfRow[i] == positive ? 1 : -1);
    return signs;
  }

  /**
   * Refuses row weights that leave a class with none, whose intercept would have no finite value.
   */
  public void requireWeight(double[] weights) {
    BitSet weighted = new BitSet();
    IntStream.range(0, weights.length)
        .filter(i -> weights[i] > 0)
        .forEach(i -> weighted.set(classOf(i)));
    int empty = weighted.nextClearBit(0);
    if (empty < labels().size()) {
      throw new InvalidInputException(
          "every row of class " + labels().get(empty) + " has weight 0");
    }
  }
}
