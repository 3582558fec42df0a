package io.smartcd.cli.option;

import io.smartcd.api.internal.check.Require;
import io.smartcd.io.ReadOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The options for reading a data set as they were typed, which can travel to another JVM. */
public record Reading(Map<String, String> flags) implements Serializable {
  /** Returns the options, but for {@link #classes}. */
  public ReadOptions.Builder options() {
    ReadOptions.Builder options =
        ReadOptions.builder().dropIncomplete(flags.containsKey(ReadFlags.DROP));
    find(ReadFlags.FORMAT).map(ReadFlags::format).ifPresent(options::format);
    find(ReadFlags.TARGET).ifPresent(options::target);
    find(ReadFlags.IGNORE).ifPresent(list -> options.ignore(list.split(",", -1)));
    find(ReadFlags.LABELS).map(Path::of).ifPresent(options::labels);
    return options;
  }

  /** Returns the format, if one was named. */
  public Optional<ReadOptions.Format> format() {
    return find(ReadFlags.FORMAT).map(ReadFlags::format);
  }

  /** Returns the negative and the positive label whose rows are kept, or none to keep all. */
  public List<String> classes() {
    List<String> pair =
        find(ReadFlags.CLASSES).stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .map(String::strip)
            .toList();
    Require.that(
        pair.isEmpty() || pair.size() == 2,
        "%s takes two labels with a comma between",
        ReadFlags.CLASSES);
    return pair;
  }

  private Optional<String> find(String flag) {
    return Optional.ofNullable(flags.get(flag));
  }
}
