package io.smartcd.bench.peers;

import java.io.IOException;
import java.util.List;

/** One kind of measurement, on each of its data sets. It runs once, and fills its section. */
abstract class Job<T extends Job.Named> {
  /** A data set, by the name that {@code --sets} takes. */
  interface Named {
    String name();
  }

  final Bench bench;
  final Section section;

  /** Takes the name that {@code --only} knows it by, and its section's title. */
  Job(Bench bench, String name, String title) {
    this.bench = bench;
    section = new Section(name, title);
  }

  abstract List<T> sets();

  /** Adds one set's rows, or throws {@link Unavailable}. */
  abstract void measure(T set) throws IOException;

  /** Adds the figures that span the sets. */
  void summarise() {}

  final String name() {
    return section.job();
  }

  final List<String> setNames() {
    return sets().stream().map(Named::name).toList();
  }

  /** Measures each chosen set, and lists those that are unavailable as skipped. */
  final Section run() throws IOException {
    for (T set : sets()) {
      if (bench.sets().isEmpty() || bench.sets().contains(set.name())) {
        bench.say("measuring " + set.name());
        try {
          measure(set);
        } catch (Unavailable e) {
          section.skip(set.name(), String.valueOf(e.getMessage()));
        }
      }
    }
    summarise();
    return section;
  }
}
