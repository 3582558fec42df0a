package io.smartcd.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.data.Document;
import io.smartcd.cli.process.Terminal;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;

/** What the command gave when it ran in this JVM. */
record Outcome(int code, String out, String err) {
  /** Runs the words between bars. */
  static Outcome of(String command) {
    StringWriter out = new StringWriter();
    StringWriter err = new StringWriter();
    Terminal terminal =
        new Terminal(
            InputStream.nullInputStream(), new PrintWriter(out), new PrintWriter(err), false);
    int code = new Cli(terminal).run(command.split("\\|"));
    return new Outcome(code, out.toString(), err.toString());
  }

  Document json() {
    assertThat(code).as(err).isZero();
    return Json.read(
        Source.of(new ByteArrayInputStream(out.getBytes(StandardCharsets.UTF_8)), "the output"));
  }
}
