package io.smartcd.io;

import io.smartcd.api.Fit;
import io.smartcd.api.InvalidInputException;
import io.smartcd.api.Model;
import io.smartcd.api.Point;
import io.smartcd.api.Predictor;
import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import io.smartcd.io.internal.json.Reports;
import io.smartcd.io.internal.json.StoredPoints;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** A saved fit: the model, where it came from, and the solver's points for a warm start. */
public final class ModelFile {
  private static final String FORMAT = "smartcd-model";
  // Version 2 adds the encoding of a table's columns, offsets, several quantiles, and classifiers
  // of tv-l1. A model with
  // none of these is saved as version 1.
  private static final int VERSION = 2;

  private final Document document;
  private final String name;

  private ModelFile(Document document, String name) {
    this.document = document;
    this.name = name;
  }

  /**
   * Returns the file of a fit.
   *
   * @param problem the name of the {@link io.smartcd.api.plugin.ProblemProvider} that can restore
   *     the model
   * @param provenance whatever should be remembered of how it was made
   */
  public static ModelFile of(String problem, Fit<?> fit, Document provenance) {
    Document solution = fit.model().toDocument();
    boolean isNew =
        solution.has("quantiles") || (problem.equals("tv-l1") && solution.has("classes"));
    Document document =
        Document.builder()
            .put("format", FORMAT)
            .put("version", isEncoded(fit.model()) || isNew ? VERSION : 1)
            .put("problem", problem)
            .put("provenance", provenance)
            .put("result", Reports.outcome(fit))
            .put("solution", solution)
            .put("points", StoredPoints.of(fit.points()))
            .build();
    return new ModelFile(document, "the model");
  }

  /**
   * Reads a file.
   *
   * @throws InvalidInputException if it is not a model, or is from a later release
   */
  public static ModelFile read(Path file) {
    return read(Source.of(file));
  }

  /** Reads a stream that messages call {@code name} to its end, and closes it. */
  public static ModelFile read(InputStream stream, String name) {
    return read(Source.of(stream, name));
  }

  private static ModelFile read(Source source) {
    String file = source.name();
    Document document = Json.read(source);
    if (!FORMAT.equals(document.value("format"))) {
      throw new InvalidInputException(file + ": not a model; 'smartcd solve --out' writes those");
    }
    ModelFile model = new ModelFile(document, file);
    int version = model.located(() -> document.integer("version"));
    Require.that(
        version >= 1 && version <= VERSION,
        "%s: the model has format version %s, and this release reads up to version %s; upgrade"
            + " SMART-CD",
        file,
        version,
        VERSION);
    return model;
  }

  /** Writes the file. A failure leaves any earlier file whole. */
  public void write(Path file) throws IOException {
    AtomicFile.write(file, out -> Json.write(document, out));
  }

  /** Writes the file's contents to a stream, and leaves it open. */
  public void write(OutputStream stream) throws IOException {
    Writer out = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
    Json.write(document, out);
    out.flush();
  }

  /** Returns the name of the kind of problem. */
  public String problem() {
    return located(() -> document.text("problem"));
  }

  /** Returns how the model was made. */
  public Document provenance() {
    return located(() -> document.document("provenance"));
  }

  /** Returns the status and the certificate's figures, under the keys that the command prints. */
  public Document result() {
    return located(() -> document.document("result"));
  }

  /** Returns the model's stored form. */
  public Document solution() {
    return located(() -> document.document("solution"));
  }

  /** Returns the points for {@link io.smartcd.api.SolveOptions.Builder#warmStarts}. */
  public List<Point> points() {
    return located(() -> StoredPoints.in(document));
  }

  /**
   * Restores the model through its problem's provider.
   *
   * @throws InvalidInputException if the model is damaged, or of a kind that does not predict
   */
  public Predictor predictor(Plugins plugins) {
    String problem = problem();
    return located(() -> plugins.problems().get(problem).predictor(document.document("solution")))
        .orElseThrow(
            () -> new InvalidInputException(name + ": a " + problem + " result does not predict"));
  }

  private static boolean isEncoded(Model model) {
    return model instanceof Predictor predictor
        && Stream.of("inputs", "sideColumns").anyMatch(predictor.columns().toDocument()::has);
  }

  private <T> T located(Supplier<T> getter) {
    try {
      return getter.get();
    } catch (InvalidInputException e) {
      throw new InvalidInputException(name + ": " + e.getMessage(), e);
    }
  }
}
