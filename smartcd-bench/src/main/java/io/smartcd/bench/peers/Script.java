package io.smartcd.bench.peers;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A script that drives a peer on one thread. Run with no arguments, it prints the peer's version.
 */
final class Script {
  private static final Map<String, String> ONE_THREAD =
      Map.of("OMP_NUM_THREADS", "1", "OPENBLAS_NUM_THREADS", "1", "MKL_NUM_THREADS", "1");
  // Time for the interpreter to start, and to read and write its files.
  private static final Duration SLACK = Duration.ofMinutes(1);

  private final Bench bench;
  private final Path file;
  private final Path interpreter;
  private final String description;

  /** Finds the first interpreter of this name that runs it, or fails with the reason given. */
  Script(Bench bench, String command, String resource, String absence) throws IOException {
    this.bench = bench;
    file = bench.scratch(resource);
    try (InputStream text = Objects.requireNonNull(Script.class.getResourceAsStream(resource))) {
      Files.copy(text, file);
    }
    for (Path candidate : bench.host().commands(command)) {
      Child child = Child.run(bench, SLACK, ONE_THREAD, List.of(candidate, file));
      if (child.exitCode() == 0) {
        interpreter = candidate;
        description = child.lastLine();
        return;
      }
    }
    throw new Unavailable(absence);
  }

  String description() {
    return description;
  }

  Child run(Duration limit, Object... arguments) throws IOException {
    return Child.run(
        bench,
        limit.plus(SLACK),
        ONE_THREAD,
        Stream.concat(Stream.of(interpreter, file), Stream.of(arguments)).toList());
  }
}
