package io.smartcd.cli.command;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Labels;
import io.smartcd.api.internal.check.Require;
import io.smartcd.cli.cluster.Reading;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** The rows to predict, with the position of each in its file. */
final class NumberedRows {
  private final Dataset data;
  private final int[] positions;

  /** Keeps all the rows, or those of a pair of labels, which become −1 and +1. */
  NumberedRows(Dataset all, List<String> pair) {
    IntStream rows = IntStream.range(0, all.features().rows());
    if (pair.isEmpty()) {
      data = all;
      positions = rows.toArray();
      return;
    }
    Targets labels =
        all.targets()
            .orElseThrow(() -> new InvalidInputException(Reading.CLASSES + " needs labels"));
    int negative = Labels.position(labels.classes(), pair.get(0));
    int positive = Labels.position(labels.classes(), pair.get(1));
    Require.that(negative != positive, "%s takes two different labels", Reading.CLASSES);
    int[] classes = labels.classIndices();
    positions = rows.filter(i -> classes[i] == negative || classes[i] == positive).toArray();
    double[] signs =
        Arrays.stream(positions).mapToDouble(i -> classes[i] == positive ? 1 : -1).toArray();
    data = all.rows(positions).withTargets(Targets.of(signs));
  }

  Dataset data() {
    return data;
  }

  /** Returns a row's number among the file's data rows, from 1. */
  int number(int row) {
    return positions[row] + 1;
  }
}
