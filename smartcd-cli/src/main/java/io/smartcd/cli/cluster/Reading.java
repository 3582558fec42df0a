package io.smartcd.cli.cluster;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.io.ReadOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The options for reading a data set as they were typed, which can travel to another JVM. */
public record Reading(Map<String, String> flags) implements Serializable {
  public static final String LABELS = "--labels";
  public static final String FORMAT = "--format";
  public static final String TARGET = "--target";
  public static final String IGNORE = "--ignore";
  public static final String DROP = "--drop-incomplete";
  public static final String CLASSES = "--classes";
  public static final List<String> FLAGS = List.of(FORMAT, TARGET, IGNORE, DROP, LABELS, CLASSES);
  public static final List<String> FORMATS =
      Stream.of(ReadOptions.Format.values())
          .map(format -> format.name().toLowerCase(Locale.ROOT))
          .toList();

  /** Returns the options, but for {@link #classes}. */
  public ReadOptions.Builder options() {
    ReadOptions.Builder options = ReadOptions.builder().dropIncomplete(flags.containsKey(DROP));
    format().ifPresent(options::format);
    find(TARGET).ifPresent(options::target);
    find(IGNORE).ifPresent(list -> options.ignore(list.split(",", -1)));
    find(LABELS).map(Path::of).ifPresent(options::labels);
    return options;
  }

  /** Returns the format, if one was named. */
  public Optional<ReadOptions.Format> format() {
    return find(FORMAT).map(Reading::formatNamed);
  }

  /** Returns the negative and the positive label whose rows are kept, or none to keep all. */
  public List<String> classes() {
    List<String> pair =
        find(CLASSES).stream()
            .flatMap(list -> Stream.of(list.split(",", -1)))
            .map(String::strip)
            .toList();
    Require.that(
        pair.isEmpty() || pair.size() == 2, "%s takes two labels with a comma between", CLASSES);
    return pair;
  }

  private Optional<String> find(String flag) {
    return Optional.ofNullable(flags.get(flag));
  }

  private static ReadOptions.Format formatNamed(String name) {
    String known = name.toLowerCase(Locale.ROOT).replaceFirst("^[ct]sv$", "table");
    if (!FORMATS.contains(known)) {
      throw new InvalidInputException(Spelling.unknown("format", name, FORMATS));
    }
    return ReadOptions.Format.valueOf(known.toUpperCase(Locale.ROOT));
  }
}
