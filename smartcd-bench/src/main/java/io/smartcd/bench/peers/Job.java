package io.smartcd.bench.peers;

import java.io.IOException;
import java.util.List;

/** One kind of measurement, on each of its data sets. */
interface Job {
  /** Returns the name that {@code --only} takes. */
  String name();

  /** Returns the names that {@code --sets} takes. */
  List<String> sets();

  Section run() throws IOException;
}
