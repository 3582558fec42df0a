package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.data.Document;
import io.smartcd.cli.process.Terminal;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;

/** What one command line did. */
record Run(int code, String out, String err) {
  /** Runs the command in this JVM. */
  static Run of(Object... arguments) {
    return withInput("", arguments);
  }

  static Run withInput(String input, Object... arguments) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(bytes(input), new PrintWriter(out), new PrintWriter(err), false);
    int code =
        new Cli(terminal).run(Stream.of(arguments).map(String::valueOf).toArray(String[]::new));
    return new Run(code, out.toString(), err.toString());
  }

  /** Runs a program, with its output in a scratch folder. */
  static Run process(Path scratch, Map<String, String> environment, Object... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile(scratch, "out", "");
    Path err = Files.createTempFile(scratch, "err", "");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(command).map(String::valueOf).toList())
            .directory(scratch.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    return new Run(builder.start().waitFor(), Files.readString(out), Files.readString(err));
  }

  Document json() {
    assertThat(out).as("the output, after: %s", err).isNotEmpty();
    return Json.read(Source.of(bytes(out), "the output"));
  }

  /** Asserts exit code 2 with one line that holds these words, and no output. */
  void assertRefused(String... words) {
    assertThat(err).contains(words).hasLineCount(1);
    assertThat(out).isEmpty();
    assertThat(code).isEqualTo(2);
  }

  private static InputStream bytes(String text) {
    return new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8));
  }
}
