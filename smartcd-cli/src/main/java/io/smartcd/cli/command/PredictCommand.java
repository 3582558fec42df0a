package io.smartcd.cli.command;

import io.smartcd.api.Predictions;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Targets;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.api.plugin.ProblemProvider;
import io.smartcd.cli.option.Options;
import io.smartcd.cli.option.ReadFlags;
import io.smartcd.cli.option.SolverFlags;
import io.smartcd.cli.process.ExitCode;
import io.smartcd.cli.process.Terminal;
import io.smartcd.cli.report.Figures;
import io.smartcd.io.ModelFile;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.util.stream.IntStream;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** {@code smartcd predict MODEL INPUT}. */
public record PredictCommand(Terminal terminal, Plugins plugins) implements Command {

  @Override
  public CommandSpec spec() {
    CommandSpec spec =
        Options.command("predict", "Applies a saved model, and scores it if INPUT has targets.")
            .addPositional(Options.operand(0, "MODEL", "1", "file from 'smartcd solve --out'"))
            .addPositional(Options.operand(1, "INPUT", "1", "data file, or - for standard input"))
            .addOption(Options.flag(Options.JSON, "print metrics and predictions as a JSON object"))
            .addOption(Options.value(Options.OUT, "FILE", Path.class, "save one prediction a line"))
            .addOption(SolverFlags.threadsOption());
    ReadFlags.addTo(spec, ProblemProvider.Input.DATASET);
    return spec;
  }

  @Override
  public int run(ParseResult parsed) throws IOException {
    String model = parsed.matchedPositionalValue(0, "");

    Outputs outputs = new Outputs(parsed, Options.OUT);
    FileInputs inputs = new FileInputs(terminal, plugins, parsed, 1, outputs.all());
    Predictor predictor = inputs.read(Path.of(model), ModelFile::read).predictor(plugins);
    Predictions predictions = predictor.predict(inputs.datasetLike(predictor.columns()));
    if (predictions.unseenFeatures() > 0) {
      terminal.warn(
          "ignored " + predictions.unseenFeatures() + " features that the model never saw");
    }
    boolean spreadsheet =
        outputs
            .of(Options.OUT)
            .filter(file -> file.toString().matches("(?i).*\\.[ct]sv"))
            .isPresent();
    outputs.writeText(Options.OUT, writer -> writeLines(predictions.values(), spreadsheet, writer));
    outputs.finish();
    if (parsed.hasMatchedOption(Options.JSON)) {
      terminal.print(document(predictions));
    } else if (outputs.all().isEmpty() && predictions.metrics().isEmpty()) {
      writeLines(predictions.values(), false, terminal.out());
    } else {
      terminal.row("rows", Integer.toString(predictions.values().size()));
      predictions.metrics().forEach((name, value) -> terminal.row(name, Figures.precise(value)));
    }
    return ExitCode.SUCCESS;
  }

  private static void writeLines(Targets values, boolean spreadsheet, Writer out)
      throws IOException {
    for (int i = 0; i < values.size(); i++) {
      out.write((values.isNumeric() ? values.label(i) : cell(values.label(i), spreadsheet)) + "\n");
    }
  }

  /** Keeps a word in one cell, and for a spreadsheet keeps it from being read as a formula. */
  private static String cell(String word, boolean spreadsheet) {
    String text = spreadsheet && word.matches("(?s)[-=+@\t\r].*") ? "'" + word : word;
    boolean splits =
        text.chars().anyMatch(c -> (spreadsheet ? "\n\r\",;\t" : "\n\r").indexOf(c) >= 0);
    return splits ? '"' + text.replace("\"", "\"\"") + '"' : text;
  }

  private static Document document(Predictions predictions) {
    Targets values = predictions.values();
    Document.Builder metrics = Document.builder();
    predictions.metrics().forEach(metrics::put);
    return Document.builder()
        .put("rows", values.size())
        .put("metrics", metrics.build())
        .put("unseenFeatures", predictions.unseenFeatures())
        .put(
            "predictions",
            values.isNumeric()
                ? values.numbers()
                : IntStream.range(0, values.size()).mapToObj(values::label).toList())
        .build();
  }
}
