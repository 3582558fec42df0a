package io.smartcd.io.internal.rows;

import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows of two labels, which become −1 and +1; or, given no labels, every row as it is. */
public final class RowChoice {
  private final int[] rows;
  private final Targets targets;

  /** Takes no classes, or the negative and the positive one. */
  public RowChoice(Targets all, List<String> classes) {
    if (classes.isEmpty()) {
      rows = Vectors.counting(all.size());
      targets = all;
      return;
    }
    int[] pair = positions(all.classes(), classes);
    int[] classOf = all.classIndices();
    rows =
        IntStream.range(0, all.size())
            .filter(i -> classOf[i] == pair[0] || classOf[i] == pair[1])
            .toArray();
    targets =
        Targets.of(Arrays.stream(rows).mapToDouble(i -> classOf[i] == pair[1] ? 1 : -1).toArray());
  }

  /** Returns the positions among the labels of the negative class and of the positive. */
  public static int[] positions(List<String> labels, List<String> classes) {
    int[] pair = classes.stream().mapToInt(label -> Labels.position(labels, label)).toArray();
    Require.that(pair[0] != pair[1], "--classes needs two different labels");
    return pair;
  }

  /** Returns the rows, ascending. */
  public int[] rows() {
    return rows;
  }

  public Targets targets() {
    return targets;
  }
}
