package io.smartcd.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.smartcd.api.data.Document;
import io.smartcd.io.internal.file.Source;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A process that the tests started, with its output in files. */
record Command(Process process, Path out, Path err) {
  static final Path LAUNCHER = Fixtures.ROOT.resolve("smartcd");

  static Command start(Path folder, String javaOptions, Object... words) throws IOException {
    Path out = Files.createTempFile(folder, "out", "");
    Path err = Files.createTempFile(folder, "err", "");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.of(words).map(String::valueOf).toList())
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().put("SMARTCD_JAVA_OPTS", javaOptions);
    return new Command(builder.start(), out, err);
  }

  void awaitLog(String text) throws IOException, InterruptedException {
    while (process.isAlive() && !log().contains(text)) {
      Thread.sleep(20);
    }
    assertThat(log()).contains(text);
  }

  String log() throws IOException {
    return Files.readString(err, StandardCharsets.ISO_8859_1);
  }

  Document json(int code) throws IOException, InterruptedException {
    try {
      assertThat(process.waitFor()).as(log()).isEqualTo(code);
    } finally {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
    }
    return Json.read(Source.of(out));
  }
}
