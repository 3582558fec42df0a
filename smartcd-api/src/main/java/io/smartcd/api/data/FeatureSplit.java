package io.smartcd.api.data;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Takes one column of a table out of the features that it became. */
final class FeatureSplit {
  private final Matrix features;
  private final Columns columns;
  private final InputColumn input;
  private final int first;
  private final int count;

  FeatureSplit(Matrix features, Columns columns, String name) {
    this.features = features;
    this.columns = columns;
    List<String> names = columns.inputs().stream().map(InputColumn::name).toList();
    Require.that(names.contains(name), "%s", Spelling.unknown("column", name, names));
    input = columns.inputs().get(names.indexOf(name));
    first = columns.names().indexOf(input.features().get(0));
    count = input.features().size();
  }

  Targets values() {
    double[] codes = new double[features.columns()];
    for (int k = 0; k < count; k++) {
      codes[first + k] = k + 1;
    }
    double[] values = features.times(codes);
    return input.levels().isEmpty()
        ? Targets.of(values)
        : Targets.ofWords(
            Arrays.stream(values)
                .mapToObj(code -> code == 0 ? "" : input.levels().get((int) code - 1))
                .toList());
  }

  Matrix otherFeatures() {
    int[] others =
        IntStream.range(0, features.columns())
            .filter(j -> j < first || j >= first + count)
            .toArray();
    return new StoredMatrix(Lines.columnsOf(features).select(others), false);
  }

  Columns otherColumns() {
    Columns others =
        Columns.encoded(
            columns.inputs().stream().filter(other -> !other.name().equals(input.name())).toList(),
            columns.target().orElse(null));
    for (Map.Entry<String, String> side : columns.sideColumns().entrySet()) {
      others = others.withSideColumn(side.getKey(), side.getValue());
    }
    return others;
  }
}
