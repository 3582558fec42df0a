package io.smartcd.api.data;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.linalg.Lines;
import io.smartcd.api.internal.linalg.StoredMatrix;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** An immutable table of features, one row an example, with or without targets. */
public final class Dataset {
  private final Matrix features;
  private final Columns columns;
  private final @Nullable Targets targets;

  private Dataset(Matrix features, Columns columns, @Nullable Targets targets) {
    Require.that(
        columns.count() == features.columns(),
        "%s columns are named but the features have %s",
        columns.count(),
        features.columns());
    if (targets != null) {
      Require.that(
          targets.size() == features.rows(),
          "there are %s targets for %s rows",
          targets.size(),
          features.rows());
    }
    this.features = features;
    this.columns = columns;
    this.targets = targets;
  }

  /** Returns a data set with no targets. */
  public static Dataset of(Matrix features) {
    return new Dataset(features, Columns.positional(features.columns()), null);
  }

  /** Returns a data set with one target a row. */
  public static Dataset of(Matrix features, Targets targets) {
    return new Dataset(features, Columns.positional(features.columns()), targets);
  }

  /** Returns the same data with its columns called otherwise. */
  public Dataset withColumns(Columns renamed) {
    return new Dataset(features, renamed, targets);
  }

  /** Returns the same features with other targets. */
  public Dataset withTargets(Targets others) {
    return new Dataset(features, columns, others);
  }

  /** Returns these rows, in this order. */
  public Dataset rows(int... chosen) {
    Arrays.stream(chosen).forEach(row -> Objects.checkIndex(row, features.rows()));
    Matrix kept = new StoredMatrix(Lines.rowsOf(features).select(chosen), true);
    return new Dataset(kept, columns, targets == null ? null : targets.select(chosen));
  }

  /** Returns the features. */
  public Matrix features() {
    return features;
  }

  /** Returns what the columns are called. */
  public Columns columns() {
    return columns;
  }

  /** Returns the targets, if there are any. */
  public Optional<Targets> targets() {
    return Optional.ofNullable(targets);
  }
}
