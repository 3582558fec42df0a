package io.smartcd.cli.option;

import io.smartcd.api.data.Document;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.cli.cluster.Reading;
import io.smartcd.io.ReadOptions;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** The options that fill {@link ReadOptions}. A problem gets those that suit its kind of input. */
public final class ReadFlags {

  private ReadFlags() {}

  public static void addTo(CommandSpec spec, ProblemProvider.Input input) {
    boolean dataset =
        input == ProblemProvider.Input.DATASET || input == ProblemProvider.Input.IMAGES;
    if (dataset || input == ProblemProvider.Input.SERIES) {
      spec.addOption(
              Options.value(
                  Reading.FORMAT,
                  "NAME",
                  String.class,
                  "format of INPUT: libsvm, table, npy, nifti, mtx, or one that 'smartcd list'"
                      + " shows"))
          .addOption(
              Options.value(
                  Reading.SHEET, "NAME", String.class, "a workbook's sheet (default: the first)"))
          .addOption(Options.flag(Reading.HEADER, "a table's first row is its header"))
          .addOption(Options.flag(Reading.NO_HEADER, "a table's first row is data"))
          .addOption(
              Options.value(
                  Reading.TARGET,
                  "COLUMN",
                  String.class,
                  "a table's targets, by name or number (default: the last)"));
    }
    if (dataset) {
      spec.addOption(
              Options.value(
                  Reading.IGNORE, "COLUMN,...", String.class, "a table's columns to leave out"))
          .addOption(
              Options.value(
                  Reading.CATEGORICAL,
                  "COLUMN,...",
                  String.class,
                  "a table's columns whose numbers are levels"))
          .addOption(Options.flag(Reading.DROP, "drop a table's rows that have an empty cell"))
          .addOption(Options.value(Reading.LABELS, "FILE", Path.class, "targets, one a line"))
          .addOption(
              Options.value(
                  Reading.CLASSES, "A,B", String.class, "keep these labels' rows, as -1 and +1"));
    }
  }

  public static Reading reading(ParseResult parsed) {
    Map<String, String> given = new LinkedHashMap<>();
    for (String option : Reading.FLAGS) {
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
}
