package io.smartcd.bench.peers;

import io.smartcd.api.data.Dataset;
import io.smartcd.bench.suite.Sources;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the jobs share.
 *
 * @param data the folder of {@code --data}
 * @param sets the names of {@code --sets}; none means all
 */
record Bench(
    boolean quick,
    @Nullable Path data,
    List<String> sets,
    Sources sources,
    Host host,
    PrintWriter progress) {
  static final int WARM_UP_SECONDS = 3;

  /** A fit of a few milliseconds ends before the JIT has compiled it, so it is first repeated. */
  void warmUp(Rounds.Entry ours) throws IOException {
    long start = System.nanoTime();
    for (int seed = 0; !quick && Run.secondsSince(start) < WARM_UP_SECONDS; seed++) {
      ours.run(seed);
    }
  }

  void say(String line) {
    progress.println(line);
    progress.flush();
  }

  /** Runs the usual plan: up to five rounds, and one for an entry over five seconds. */
  List<Runs> race(Rounds.Entry... entries) throws IOException {
    return rounds(5, 5).interleave(entries);
  }

  Rounds rounds(int most, double slowSeconds) {
    return quick ? Rounds.ONCE : new Rounds(most, slowSeconds);
  }

  /** Returns a time limit, which a quick run cuts to a second. */
  Duration limit(int seconds) {
    return Duration.ofSeconds(quick ? 1 : seconds);
  }

  Path find(String name) throws IOException {
    return sources
        .find(name)
        .orElseThrow(
            () ->
                new Unavailable(
                    data == null ? "no --data was given" : "no file " + name + " is under --data"));
  }

  Dataset load(Input input) throws IOException {
    return input.origin().load(this);
  }

  /** Returns an uncompressed LIBSVM file of an input: the user's own where it is one. */
  Path plainFile(Input input) throws IOException {
    Optional<Path> own = sources.find(input.name()).filter(file -> file.endsWith(input.name()));
    return own.isPresent() ? own.get() : LibsvmFile.write(load(input), scratch("plain.svm"));
  }

  /** Returns the path of a temporary file, which does not exist. */
  Path scratch(String name) throws IOException {
    Path file = sources.scratch().resolve(name);
    Files.deleteIfExists(file);
    return file;
  }
}
