package io.smartcd.bench.peers;

import io.smartcd.api.data.Matrix;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A script that drives a peer on one thread. Run with no arguments, it prints the peer's version.
 */
final class Script {
  private static final Map<String, String> ONE_THREAD =
      Map.of(
          "OMP_NUM_THREADS",
          "1",
          "OPENBLAS_NUM_THREADS",
          "1",
          "MKL_NUM_THREADS",
          "1",
          "RAYON_NUM_THREADS",
          "1");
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

  /**
   * Runs a script that ends by printing its seconds and its objective. One that misses the goal, or
   * has no answer, has run out of time.
   */
  Run timed(String peer, Duration limit, double goal, Object... arguments) throws IOException {
    Child child = run(limit, arguments);
    if (child.timedOut()) {
      return new Run((double) limit.toSeconds(), Run.TIME_LIMIT, List.of());
    }
    String[] figures = child.orUnavailable(peer).lastLine().split(" ", -1);
    double objective = Double.parseDouble(figures[1]);
    return new Run(
        Double.parseDouble(figures[0]),
        objective <= goal ? Run.STOPPED : Run.TIME_LIMIT,
        Score.of(objective));
  }

  /** Writes arrays one after another, as the big-endian doubles that the scripts read. */
  static Path write(Path file, Stream<double[]> arrays) throws IOException {
    try (DataOutputStream out =
        new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file)))) {
      for (Iterator<double[]> parts = arrays.iterator(); parts.hasNext(); ) {
        for (double value : parts.next()) {
          out.writeDouble(value);
        }
      }
    }
    return file;
  }

  /** Returns the columns of a matrix, one at a time. */
  static Stream<double[]> columns(Matrix matrix) {
    return IntStream.range(0, matrix.columns())
        .mapToObj(
            j -> IntStream.range(0, matrix.rows()).mapToDouble(i -> matrix.get(i, j)).toArray());
  }
}
