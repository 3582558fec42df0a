package io.smartcd.cli.option;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Spelling;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.io.ReadOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that fill {@link ReadOptions}. A problem gets those that suit its kind of input. */
public final class ReadFlags {
  public static final String LABELS = "--labels";
  static final String FORMAT = "--format";
  static final String TARGET = "--target";
  static final String IGNORE = "--ignore";
  static final String DROP = "--drop-incomplete";
  static final String CLASSES = "--classes";
  private static final List<String> FORMATS =
      Stream.of(ReadOptions.Format.values())
          .map(format -> format.name().toLowerCase(Locale.ROOT))
          .toList();

  private ReadFlags() {}

  public static void addTo(CommandSpec spec, ProblemProvider.Input input) {
    boolean dataset =
        input == ProblemProvider.Input.DATASET || input == ProblemProvider.Input.IMAGES;
    if (dataset || input == ProblemProvider.Input.SERIES) {
      spec.addOption(
              Options.value(
                  FORMAT, "NAME", String.class, "format of INPUT: " + String.join(", ", FORMATS)))
          .addOption(
              Options.value(
                  TARGET,
                  "COLUMN",
                  String.class,
                  "a table's targets, by name or number (default: the last)"));
    }
    if (dataset) {
      spec.addOption(
              Options.value(IGNORE, "COLUMN,...", String.class, "a table's columns to leave out"))
          .addOption(Options.flag(DROP, "drop a table's rows that have an empty cell"))
          .addOption(Options.value(LABELS, "FILE", Path.class, "targets, one a line"))
          .addOption(
              Options.value(CLASSES, "A,B", String.class, "keep these labels' rows, as -1 and +1"));
    }
  }

  public static Reading reading(ParseResult parsed) {
    Map<String, String> given = new LinkedHashMap<>();
    for (String option : List.of(FORMAT, TARGET, IGNORE, DROP, LABELS, CLASSES)) {
      Options.find(parsed, option, Object.class)
          .ifPresent(value -> given.put(option, value.toString()));
    }
    return new Reading(given);
  }

  public static ReadOptions.Builder options(ParseResult parsed) {
    Reading reading = reading(parsed);
    List<String> pair = reading.classes();
    return pair.isEmpty() ? reading.options() : reading.options().classes(pair.get(0), pair.get(1));
  }

  /** Returns those that were given, for a model's provenance. */
  public static Document describe(ParseResult parsed) {
    Document.Builder given = Document.builder();
    reading(parsed).flags().forEach((option, value) -> given.put(option.substring(2), value));
    return given.build();
  }

  static ReadOptions.Format format(String name) {
    String known = name.toLowerCase(Locale.ROOT).replaceFirst("^[ct]sv$", "table");
    if (!FORMATS.contains(known)) {
      throw new InvalidInputException(Spelling.unknown("format", name, FORMATS));
    }
    return ReadOptions.Format.valueOf(known.toUpperCase(Locale.ROOT));
  }
}
