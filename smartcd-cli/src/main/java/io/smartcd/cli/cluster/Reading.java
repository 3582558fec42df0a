package io.smartcd.cli.cluster;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.spi.NamedArguments;
import io.smartcd.io.ReadOptions;
import io.smartcd.io.internal.table.TableOptions;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    header().ifPresent(options::header);
    options.categorical(columns(CATEGORICAL));
    find(TARGET).ifPresent(options::target);
    options.ignore(columns(IGNORE));
    find(LABELS).map(Path::of).ifPresent(options::labels);
    return options;
  }

  /** Returns those of the options that choose a table's columns and rows. */
  public TableOptions table() {
    return new TableOptions(
        header().orElse(null),
        flags.get(TARGET),
        List.of(columns(IGNORE)),
        List.of(columns(CATEGORICAL)),
        List.of(),
        List.of(),
        null,
        flags.containsKey(LABELS),
        flags.containsKey(DROP));
  }

  /** Returns the format's name, if it was given. */
  public Optional<String> format() {
    return find(FORMAT).map(format -> NamedArguments.parse(format).name());
  }

  /** Returns the names of the format's parameters that were given. */
  public Set<String> formatArguments() {
    Set<String> names = new HashSet<>();
    find(FORMAT)
        .ifPresent(format -> names.addAll(NamedArguments.parse(format).arguments().keySet()));
    find(SHEET).ifPresent(sheet -> names.add("sheet"));
    return names;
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

  private Optional<Boolean> header() {
    Require.that(
        !flags.containsKey(HEADER) || !flags.containsKey(NO_HEADER),
        "%s cannot go with %s",
        HEADER,
        NO_HEADER);
    return find(HEADER).or(() -> find(NO_HEADER)).map(given -> flags.containsKey(HEADER));
  }

  private String[] columns(String flag) {
    return find(flag).map(list -> list.split(",", -1)).orElse(new String[0]);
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
