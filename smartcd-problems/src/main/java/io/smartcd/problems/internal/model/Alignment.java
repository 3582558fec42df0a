package io.smartcd.problems.internal.model;

import io.smartcd.api.Predictions;
import io.smartcd.api.data.Columns;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.InputColumn;
import io.smartcd.api.data.Targets;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Where a data set's features stand among a model's, and what does not match. */
public final class Alignment {
  private final Columns model;
  private final Dataset data;
  // For each of the data's features, its position in the model or −1.
  private final int[] positions;
  private final double[] offsets;

  public Alignment(Columns model, Dataset data) {
    this.model = model;
    Dataset own = data;
    for (String name : model.sideColumns().values()) {
      own = own.settingAside(name);
    }
    this.data = own;
    positions = model.locate(own.columns());
    offsets = RowOptions.offsets(model, own);
  }

  /** Returns each row's value on a hyperplane of the model, with its offset. */
  public double[] scores(Hyperplane plane) {
    double[] scores = plane.scores(data.features(), positions);
    for (int i = 0; i < offsets.length; i++) {
      scores[i] += offsets[i];
    }
    return scores;
  }

  /** Returns predictions of these values, with what was ignored and what was absent. */
  public Predictions predictions(Targets values) {
    BitSet unseen = new BitSet();
    if (Arrays.stream(positions).anyMatch(position -> position < 0)) {
      data.features()
          .forEachNonzero((row, column, value) -> unseen.set(column, positions[column] < 0));
    }
    Predictions predictions = Predictions.of(values).withUnseenFeatures(unseen.cardinality());
    List<String> names = data.columns().names();
    if (names.isEmpty() || model.names().isEmpty()) {
      return predictions;
    }
    Set<String> present = new HashSet<>(names);
    data.columns().inputs().stream()
        .filter(input -> !input.levels().isEmpty())
        .forEach(input -> present.add(input.name() + "="));
    List<String> absent =
        model.inputs().stream()
            .filter(input -> input.features().stream().noneMatch(present::contains))
            .filter(input -> input.levels().isEmpty() || !present.contains(input.name() + "="))
            .map(InputColumn::name)
            .toList();
    if (!absent.isEmpty()) {
      predictions =
          predictions.withWarning(
              "these columns of the model count as 0, since the data lacks them or was not read"
                  + " with the model's columns: "
                  + Listing.quoted(absent));
    }
    return unseen.isEmpty()
        ? predictions
        : predictions.withWarning(
            "these columns or levels are new to the model, and add nothing: "
                + Listing.quoted(unseen.stream().mapToObj(names::get).toList()));
  }
}
