package io.smartcd.io.internal.table;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the options say of a table's header.
 *
 * @param declared whether it has one, or null if that is to be found out
 * @param named the columns that options name
 * @param expected the columns of a model
 */
public record HeaderHints(@Nullable Boolean declared, List<String> named, List<String> expected) {
  public static final HeaderHints NONE = new HeaderHints(null, List.of(), List.of());
}
