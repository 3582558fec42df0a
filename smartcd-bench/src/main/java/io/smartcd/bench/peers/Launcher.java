package io.smartcd.bench.peers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/** Our own command, run as a user runs it. */
final class Launcher {
  private static final Duration LIMIT = Duration.ofMinutes(10);

  private final Bench bench;
  private final Path script;

  /** Runs the script once, so that it builds the command, if it must, before any timing. */
  Launcher(Bench bench) throws IOException {
    Path known = bench.host().launcher();
    if (known == null) {
      throw new Unavailable("the system property smartcd.launcher is not set");
    }
    if (!Files.isRegularFile(known) || !Files.isExecutable(known)) {
      throw new Unavailable("the launcher " + known + " is not an executable file");
    }
    this.bench = bench;
    script = known;
    Child.run(bench, LIMIT, Map.of(), List.of(script, "--version")).orUnavailable("the launcher");
  }

  Path beside(String name) {
    return script.resolveSibling(name);
  }

  /** Runs {@code smartcd solve svm FILE --out MODEL} with more arguments. */
  Child solveSvm(Path file, Path model, Map<String, String> environment, Object... more)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of(script, "solve", "svm", file, "--out", model));
    words.addAll(Arrays.asList(more));
    return Child.run(bench, LIMIT, environment, words);
  }
}
