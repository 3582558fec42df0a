package io.smartcd.problems.internal.model;

import java.util.stream.IntStream;

/** The area under the ROC curve: P(a positive row outscores a negative), with a tie as half. */
final class Auc {
  private Auc() {}

  /** Takes each row's class, 0 or 1. Both must occur. */
  static double of(double[] scores, int[] classes) {
    double[] negatives = sorted(scores, classes, 0);
    double[] positives = sorted(scores, classes, 1);
    int below = 0;
    int notAbove = 0;
    long twiceWins = 0;
    for (double score : positives) {
      while (below < negatives.length && negatives[below] < score) {
        below++;
      }
      while (notAbove < negatives.length && negatives[notAbove] <= score) {
        notAbove++;
      }
      twiceWins += (long) below + notAbove;
    }
    return twiceWins / (2.0 * positives.length * negatives.length);
  }

  private static double[] sorted(double[] scores, int[] classes, int wanted) {
    return IntStream.range(0, scores.length)
        .filter(i -> classes[i] == wanted)
        .mapToDouble(i -> scores[i])
        .sorted()
        .toArray();
  }
}
