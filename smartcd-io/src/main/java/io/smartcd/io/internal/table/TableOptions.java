package io.smartcd.io.internal.table;

import io.smartcd.api.data.Columns;
import io.smartcd.api.data.InputColumn;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which of a table's columns are wanted, and for what.
 *
 * @param like the columns of a model, if the table is to be matched to one
 * @param labelled whether the targets come from elsewhere
 */
public record TableOptions(
    @Nullable Boolean header,
    @Nullable String target,
    List<String> ignored,
    List<String> categorical,
    List<String> aside,
    List<String> kept,
    @Nullable Columns like,
    boolean labelled,
    boolean dropIncomplete) {

  /** Returns whether any is set that only a table can heed. */
  public boolean needsTable() {
    return header != null || dropIncomplete || !hints().named().isEmpty();
  }

  public HeaderHints hints() {
    List<String> named =
        Stream.of(Stream.ofNullable(target).toList(), ignored, categorical, aside, kept)
            .flatMap(List::stream)
            .toList();
    return new HeaderHints(header, named, inputs().stream().map(InputColumn::name).toList());
  }

  /** Returns the model's columns, if they have names. */
  List<InputColumn> inputs() {
    return like == null ? List.of() : like.inputs();
  }
}
