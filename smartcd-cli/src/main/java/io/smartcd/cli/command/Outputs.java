package io.smartcd.cli.command;

import io.smartcd.api.internal.check.Require;
import io.smartcd.api.internal.concurrent.Interrupts;
import io.smartcd.cli.option.Options;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.file.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import picocli.CommandLine.ParseResult;

/** The files that a command will write, checked before any work. */
final class Outputs {
  /** Something that writes one file. */
  interface Writing {
    void to(Path file) throws IOException;
  }

  private final Map<String, Path> files = new LinkedHashMap<>();
  private final List<IOException> failures = new ArrayList<>();

  /** Takes the files of those of these options that were given. */
  Outputs(ParseResult parsed, String... options) {
    for (String option : options) {
      Options.find(parsed, option, Path.class)
          .ifPresent(
              file -> {
                AtomicFile.requireWritable(file);
                requireApart(all(), file);
                files.put(option, file);
              });
    }
  }

  /** Fails if a file is one of the outputs. */
  static void requireApart(List<Path> outputs, Path file) {
    for (Path output : outputs) {
      Require.that(
          !isSameFile(output, file),
          "writing %s would overwrite another file of this command",
          output);
    }
  }

  List<Path> all() {
    return List.copyOf(files.values());
  }

  Optional<Path> of(String option) {
    return Optional.ofNullable(files.get(option));
  }

  /**
   * Writes an option's file, if it has one. A failure waits for {@link #finish}, and costs no
   * other.
   */
  void write(String option, Writing writing) {
    // An interrupted thread cannot write to a channel.
    of(option).ifPresent(file -> Interrupts.deferredFor(() -> attempt(writing, file)));
  }

  private void attempt(Writing writing, Path file) {
    try {
      writing.to(file);
    } catch (IOException e) {
      failures.add(new IOException("cannot write " + file + ": " + Source.reason(e), e));
    }
  }

  /** Writes an option's whole file as text, or leaves the old one. */
  void writeText(String option, AtomicFile.Contents contents) {
    write(option, file -> AtomicFile.write(file, contents));
  }

  /** Throws if a file could not be written. */
  void finish() throws IOException {
    if (!failures.isEmpty()) {
      throw new IOException(
          failures.stream().map(IOException::getMessage).collect(Collectors.joining("; ")),
          failures.get(0));
    }
  }

  private static boolean isSameFile(Path a, Path b) {
    try {
      return Files.isSameFile(a, b) && (Files.isRegularFile(a) || !Files.exists(a));
    } catch (IOException e) {
      return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize());
    }
  }
}
