package io.smartcd.cli;

import io.smartcd.api.internal.Require;
import io.smartcd.io.internal.AtomicFile;
import io.smartcd.io.internal.Source;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.ParseResult;

/** The files that a command will write, checked before any work. */
final class Outputs {
  private Outputs() {}

  /** Returns the file of an option, if it was given, once it is known to be writable. */
  static Optional<Path> writable(ParseResult parsed, String option) {
    Optional<Path> file = Options.find(parsed, option, Path.class);
    file.ifPresent(AtomicFile::requireWritable);
    return file;
  }

  /** Fails if an output is also an input, or another output. */
  static void requireApart(List<Path> outputs, Stream<String> inputs) throws IOException {
    List<Path> taken =
        new ArrayList<>(inputs.filter(name -> !name.equals("-")).map(Path::of).toList());
    for (Path output : outputs) {
      for (Path other : taken) {
        Require.that(
            !isSameFile(output, other),
            "writing %s would overwrite another file of this command",
            output);
      }
      taken.add(output);
    }
  }

  /** Writes a whole file or leaves the old one. */
  static void write(Path file, Contents contents) throws IOException {
    try (AtomicFile out = AtomicFile.create(file)) {
      contents.writeTo(out.writer());
      out.commit();
    } catch (IOException e) {
      throw failure(file, e);
    }
  }

  static IOException failure(Path file, IOException cause) {
    return new IOException("cannot write " + file + ": " + Source.reason(cause), cause);
  }

  private static boolean isSameFile(Path a, Path b) throws IOException {
    return (Files.exists(a) && Files.exists(b))
        ? Files.isRegularFile(a) && Files.isSameFile(a, b)
        : a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
  }

  /** Text to be written. */
  interface Contents {
    void writeTo(Writer writer) throws IOException;
  }
}
