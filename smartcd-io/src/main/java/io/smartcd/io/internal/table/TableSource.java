package io.smartcd.io.internal.table;

import io.smartcd.io.internal.column.RawTable;
import io.smartcd.io.internal.column.Selection;
import java.io.IOException;
import java.util.function.Function;

/** A table in any format, which is read once. */
public interface TableSource {
  /** Finds the header, and reads the columns that are selected for it. */
  RawTable read(HeaderHints hints, Function<TableHead, Selection> selector) throws IOException;
}
