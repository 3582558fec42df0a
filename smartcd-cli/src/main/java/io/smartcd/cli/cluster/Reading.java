package io.smartcd.cli.cluster;

import io.smartcd.api.internal.check.NamedArguments;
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
  public static final String LABELS = "--labels";
  public static final String FORMAT = "--format";
  public static final String TARGET = "--target";
  public static final String IGNORE = "--ignore";
  public static final String DROP = "--drop-incomplete";
  public static final String CLASSES = "--classes";
  public static final String HEADER = "--header";
  public static final String NO_HEADER = "--no-header";
  public static final String CATEGORICAL = "--categorical";
  public static final String SHEET = "--sheet";
  public static final List<String> FLAGS =
      List.of(FORMAT, TARGET, IGNORE, DROP, LABELS, CLASSES, HEADER, NO_HEADER, CATEGORICAL, SHEET);

  /** Returns the options, but for {@link #classes}. */
  public ReadOptions.Builder options() {
    ReadOptions.Builder options = ReadOptions.builder().dropIncomplete(flags.containsKey(DROP));
    find(FORMAT).ifPresent(format -> nameFormat(format, options));
    find(SHEET).ifPresent(sheet -> options.formatArgument("sheet", sheet));
    Require.that(
        !flags.containsKey(HEADER) || !flags.containsKey(NO_HEADER),
        "%s cannot go with %s",
        HEADER,
        NO_HEADER);
    if (flags.containsKey(HEADER) || flags.containsKey(NO_HEADER)) {
      options.header(flags.containsKey(HEADER));
    }
    find(CATEGORICAL).ifPresent(list -> options.categorical(list.split(",", -1)));
    find(TARGET).ifPresent(options::target);
    find(IGNORE).ifPresent(list -> options.ignore(list.split(",", -1)));
    find(LABELS).map(Path::of).ifPresent(options::labels);
    return options;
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

  /** Takes NAME, or NAME:key=value,... for a format that has parameters. */
  private static void nameFormat(String format, ReadOptions.Builder options) {
    NamedArguments named = NamedArguments.parse(format);
    options.formatName(named.name());
    named.arguments().forEach(options::formatArgument);
  }
}
