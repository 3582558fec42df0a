package io.smartcd.bench.peers;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/**
 * A process that has ended, and its wall time.
 *
 * @param output its standard output and error
 */
record Child(double seconds, int exitCode, boolean timedOut, String output) {
  static final String JAVA_OPTIONS = "SMARTCD_JAVA_OPTS";

  /** Runs a command, which does not inherit this JVM's own options, and kills it at the limit. */
  static Child run(Bench bench, Duration limit, Map<String, String> environment, List<?> words)
      throws IOException {
    Path log = bench.scratch("child.log");
    ProcessBuilder builder =
        new ProcessBuilder(words.stream().map(Object::toString).toList())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile());
    builder.environment().remove(JAVA_OPTIONS);
    builder.environment().putAll(environment);
    long start = System.nanoTime();
    Process process = builder.start();
    Thread killer = new Thread(process::destroyForcibly);
    Runtime.getRuntime().addShutdownHook(killer);
    try {
      process.getOutputStream().close();
      boolean ended = process.waitFor(limit.toNanos(), TimeUnit.NANOSECONDS);
      double seconds = Run.secondsSince(start);
      int exitCode = process.destroyForcibly().waitFor();
      return new Child(
          seconds, exitCode, !ended, new String(Files.readAllBytes(log), StandardCharsets.UTF_8));
    } catch (InterruptedException e) {
      process.destroyForcibly();
      Thread.currentThread().interrupt();
      throw new IOException("interrupted while waiting for " + words.get(0), e);
    } finally {
      Runtime.getRuntime().removeShutdownHook(killer);
    }
  }

  /** Returns this if the process succeeded. */
  Child orUnavailable(String name) {
    if (exitCode != 0) {
      throw new Unavailable(name + " failed: " + failure());
    }
    return this;
  }

  /** Returns the status of a solve by our command. */
  String status() {
    return exitCode == 0 ? Run.OPTIMAL : failure();
  }

  String failure() {
    return timedOut ? Run.TIME_LIMIT : "exit " + exitCode + " " + lastLine();
  }

  String lastLine() {
    return output.strip().lines().reduce("", (earlier, last) -> last);
  }
}
