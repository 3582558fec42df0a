package io.smartcd.cli.command;

import io.smartcd.api.Predictions;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Targets;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.cli.cluster.Reading;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.option.ReadFlags;
import io.smartcd.cli.option.SolverFlags;
import io.smartcd.cli.process.ExitCode;
import io.smartcd.cli.process.Terminal;
import io.smartcd.cli.report.Csv;
import io.smartcd.cli.report.Figures;
import io.smartcd.io.ModelFile;
import io.smartcd.io.internal.file.AtomicFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code smartcd predict MODEL INPUT}. */
public record PredictCommand(Terminal terminal, Plugins plugins) implements Command {
  private static final String PROBABILITIES = "--probabilities";

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command("predict", "Applies a saved model, and scores it if INPUT has targets.")
            .addPositional(Options.operand(0, "MODEL", "1", "file from 'smartcd solve --out'"))
            .addPositional(Options.operand(1, "INPUT", "1", "data file, or - for standard input"))
            .addOption(Options.flag(Options.JSON, "print metrics and predictions as a JSON object"))
            .addOption(Options.value(Options.OUT, "FILE", Path.class, "save one prediction a line"))
            .addOption(Options.flag(PROBABILITIES, "give a CSV with the probability of each class"))
            .addOption(SolverFlags.threadsOption());
    ReadFlags.addTo(spec, ProblemProvider.Input.DATASET);
    return spec;
  }

  @Override
  public int run(ParseResult parsed) throws IOException {
    String model = parsed.matchedPositionalValue(0, "");

    Outputs outputs = new Outputs(parsed, Options.OUT);
    FileInputs inputs = new FileInputs(terminal, plugins, parsed, 1, outputs.all());
    ModelFile saved = inputs.read(Path.of(model), ModelFile::read);
    Predictor predictor = saved.predictor(plugins);
    boolean probable = parsed.hasMatchedOption(PROBABILITIES);
    NumberedRows rows = read(parsed, inputs, predictor);
    Map<String, double[]> probabilities =
        probable ? predictor.probabilitiesByClass(rows.data()) : Map.of();
    Require.that(
        !probable || !probabilities.isEmpty(),
        "%s: %s needs a model of the classes' probabilities, and this %s model gives only"
            + " predictions",
        model,
        PROBABILITIES,
        saved.problem());
    Predictions predictions = predictor.predict(rows.data());
    if (predictions.unseenFeatures() > 0) {
      terminal.warn(
          "ignored " + predictions.unseenFeatures() + " features that the model never saw");
    }
    predictions.warnings().forEach(terminal::warn);
    Targets values = predictions.values();
    Csv csv = outputs.of(Options.OUT).map(Csv::of).orElse(Csv.PLAIN);
    AtomicFile.Contents table =
        probable
            ? out -> writeTable(rows, values, probabilities, csv, out)
            : out -> writeLines(values, csv, out);
    outputs.writeText(Options.OUT, table);
    outputs.finish();
    if (parsed.hasMatchedOption(Options.JSON)) {
      terminal.print(document(predictions, probabilities));
    } else if (outputs.all().isEmpty() && (probable || predictions.metrics().isEmpty())) {
      table.writeTo(terminal.out());
    } else {
      terminal.row("rows", Integer.toString(values.size()));
      predictions.metrics().forEach((name, value) -> terminal.row(name, Figures.precise(value)));
    }
    return ExitCode.SUCCESS;
  }

  /** The reader does not say which rows it left out, so it may leave out none that are numbered. */
  private static NumberedRows read(ParseResult parsed, FileInputs inputs, Predictor predictor) {
    if (!parsed.hasMatchedOption(PROBABILITIES)) {
      return new NumberedRows(inputs.datasetLike(predictor.columns()), List.of());
    }
    Require.that(
        !parsed.hasMatchedOption(Reading.DROP),
        "%s cannot go with %s, which would shift its row numbers; fill in or remove those rows",
        PROBABILITIES,
        Reading.DROP);
    List<String> pair = ReadFlags.reading(parsed).classes();
    return new NumberedRows(inputs.everyClassLike(predictor.columns()), pair);
  }

  private static void writeTable(
      NumberedRows rows, Targets values, Map<String, double[]> probabilities, Csv csv, Writer out)
      throws IOException {
    List<String> cells = new ArrayList<>(List.of("row", "prediction"));
    probabilities.keySet().forEach(label -> cells.add(csv.cell("p(" + label + ")")));
    csv.writeRow(cells, out);
    for (int i = 0; i < values.size(); i++) {
      cells.clear();
      cells.add(Integer.toString(rows.number(i)));
      cells.add(values.isNumeric() ? values.label(i) : csv.cell(values.label(i)));
      for (double[] column : probabilities.values()) {
        cells.add(Csv.number(column[i]));
      }
      csv.writeRow(cells, out);
    }
  }

  private static void writeLines(Targets values, Csv csv, Writer out) throws IOException {
    for (int i = 0; i < values.size(); i++) {
      out.write((values.isNumeric() ? values.label(i) : line(values.label(i), csv)) + "\n");
    }
  }

  /** Outside a spreadsheet, only a line break needs quotes. */
  private static String line(String word, Csv csv) {
    if (csv.spreadsheet()) {
      return csv.cell(word);
    }
    return word.contains("\n") || word.contains("\r") ? Csv.quoted(word) : word;
  }

  private static Document document(Predictions predictions, Map<String, double[]> probabilities) {
    Targets values = predictions.values();
    Document.Builder metrics = Document.builder();
    predictions.metrics().forEach(metrics::put);
    Document.Builder document =
        Document.builder()
            .put("rows", values.size())
            .put("metrics", metrics.build())
            .put("unseenFeatures", predictions.unseenFeatures())
            .put(
                "predictions",
                values.isNumeric()
                    ? values.numbers()
                    : IntStream.range(0, values.size()).mapToObj(values::label).toList());
    if (!probabilities.isEmpty()) {
      Document.Builder byClass = Document.builder();
      probabilities.forEach(byClass::put);
      document.put("probabilities", byClass.build());
    }
    return document.build();
  }
}
