package io.smartcd.cli;

import io.smartcd.api.InvalidInputException;
import io.smartcd.api.data.Dataset;
import io.smartcd.api.data.Document;
import io.smartcd.api.data.Matrix;
import io.smartcd.api.internal.Require;
import io.smartcd.api.internal.Spelling;
import io.smartcd.api.plugin.Inputs;
import io.smartcd.api.plugin.Plugins;
import io.smartcd.io.Datasets;
import io.smartcd.io.Matrices;
import io.smartcd.io.internal.Json;
import io.smartcd.io.internal.NumberList;
import io.smartcd.io.internal.Source;
import java.io.InputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParseResult;

/** Reads the files that a command line names, and remembers what it read and for how long. */
final class FileInputs implements Inputs {
  static final String FORMAT = "--format";
  private static final List<String> FORMATS = List.of("libsvm", "json");

  private final Terminal terminal;
  private final @Nullable String input;
  private final Document.Builder provenance = Document.builder();
  private final Plugins plugins;
  private final @Nullable String format;
  private final List<String> referenced = new ArrayList<>();
  private long nanos;
  private boolean used;

  /** Takes the command's input: a path, {@code -} for standard input, or null for none. */
  FileInputs(Terminal terminal, Plugins plugins, ParseResult parsed, @Nullable String input) {
    this.plugins = plugins;
    this.terminal = terminal;
    this.input = input;
    format = Options.find(parsed, FORMAT, String.class).orElse(null);
    if (format != null && !FORMATS.contains(format)) {
      throw new InvalidInputException(Spelling.unknown("format", format, FORMATS));
    }
  }

  static void addOptions(CommandSpec spec) {
    spec.addOption(
        Options.value(
            FORMAT, "NAME", String.class, "format of INPUT: " + String.join(", ", FORMATS)));
  }

  @Override
  public Dataset dataset() {
    requireFormat("libsvm");
    Dataset data = readInput(Datasets::read);
    provenance.put("rows", data.features().rows()).put("features", data.features().columns());
    return data;
  }

  @Override
  public double[] numbers(Path file) {
    return timed(() -> NumberList.read(Source.of(file)));
  }

  @Override
  public Document document() {
    requireFormat("json");
    return readInput((stream, name) -> Json.read(Source.of(stream, name)));
  }

  @Override
  public Matrix matrix(String path) {
    Path file = input == null ? Path.of(path) : Path.of(input).resolveSibling(path);
    referenced.add(file.toString());
    return timed(() -> Matrices.read(file));
  }

  @Override
  public Plugins plugins() {
    return plugins;
  }

  @Override
  public String name() {
    return input == null || input.equals("-") ? "standard input" : input;
  }

  /** Returns the files that the input named. */
  List<String> referenced() {
    return referenced;
  }

  /** Fails if an input was given to a problem that takes none. */
  void requireUsed(String problem) {
    Require.that(used || input == null, "%s takes no input file, but got '%s'", problem, input);
  }

  /** Returns the input's name, shape and checksum. */
  Document provenance() {
    return provenance.build();
  }

  Duration elapsed() {
    return Duration.ofNanos(nanos);
  }

  private void requireFormat(String expected) {
    Require.that(
        format == null || format.equals(expected),
        "this problem reads %s, not %s",
        expected,
        format);
  }

  private <T> T readInput(BiFunction<InputStream, String, T> reader) {
    if (input == null) {
      throw new InvalidInputException("no INPUT was given; name a file, or - for standard input");
    }
    used = true;
    boolean standard = input.equals("-");
    String name = name();
    CRC32 checksum = new CRC32();
    Source source = standard ? Source.of(terminal.in(), name) : Source.of(Path.of(input));
    T data =
        timed(
            () -> source.readRaw(raw -> reader.apply(new CheckedInputStream(raw, checksum), name)));
    provenance
        .put("name", name)
        .put("crc32", HexFormat.of().toHexDigits((int) checksum.getValue()));
    return data;
  }

  private <T> T timed(Supplier<T> reading) {
    long start = System.nanoTime();
    T result = reading.get();
    nanos += System.nanoTime() - start;
    return result;
  }
}
