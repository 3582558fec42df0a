package io.smartcd.cli;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.Require;
import io.smartcd.api.internal.Spelling;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.io.ReadOptions;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that fill {@link ReadOptions}. A problem gets those that suit its kind of input. */
final class ReadFlags {
  static final String LABELS = "--labels";
  private static final String FORMAT = "--format";
  private static final String TARGET = "--target";
  private static final String IGNORE = "--ignore";
  private static final String DROP = "--drop-incomplete";
  private static final String CLASSES = "--classes";
  private static final List<String> FORMATS =
      Stream.of(ReadOptions.Format.values())
          .map(format -> format.name().toLowerCase(Locale.ROOT))
          .toList();

  private ReadFlags() {}

  static void addTo(CommandSpec spec, ProblemProvider.Input input) {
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

  static ReadOptions.Builder options(ParseResult parsed) {
    ReadOptions.Builder options =
        ReadOptions.builder().dropIncomplete(parsed.hasMatchedOption(DROP));
    Options.find(parsed, FORMAT, String.class).map(ReadFlags::format).ifPresent(options::format);
    Options.find(parsed, TARGET, String.class).ifPresent(options::target);
    Options.find(parsed, IGNORE, String.class)
        .ifPresent(list -> options.ignore(list.split(",", -1)));
    Options.find(parsed, LABELS, Path.class).ifPresent(options::labels);
    Options.find(parsed, CLASSES, String.class)
        .map(list -> list.split(",", -1))
        .ifPresent(
            pair -> {
              Require.that(pair.length == 2, "%s takes two labels with a comma between", CLASSES);
              options.classes(pair[0].strip(), pair[1].strip());
            });
    return options;
  }

  /** Returns those that were given, for a model's provenance. */
  static Document describe(ParseResult parsed) {
    Document.Builder given = Document.builder();
    for (String option : List.of(FORMAT, TARGET, IGNORE, DROP, LABELS, CLASSES)) {
      Options.find(parsed, option, Object.class)
          .ifPresent(value -> given.put(option.substring(2), value.toString()));
    }
    return given.build();
  }

  private static ReadOptions.Format format(String name) {
    String known = name.toLowerCase(Locale.ROOT).replaceFirst("^[ct]sv$", "table");
    if (!FORMATS.contains(known)) {
      throw new InvalidInputException(Spelling.unknown("format", name, FORMATS));
    }
    return ReadOptions.Format.valueOf(known.toUpperCase(Locale.ROOT));
  }
}
