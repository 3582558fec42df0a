package io.smartcd.bench;

import io.smartcd.api.data.Document;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.stream.Stream;

/** What a run was measured on. */
final class Machine {
  private Machine() {}

  static Document describe(boolean vectors) {
    return Document.builder()
        .put("processor", processor())
        .put("cores", Runtime.getRuntime().availableProcessors())
        .put("system", System.getProperty("os.name") + " " + System.getProperty("os.arch"))
        .put("java", Runtime.version().toString())
        .put("heap", (Runtime.getRuntime().maxMemory() >> 20) + " MB")
        .put("kernels", vectors ? "vector" : "scalar")
        .put(
            "smartcd",
            Objects.requireNonNullElse(
                Machine.class.getPackage().getImplementationVersion(), "unknown"))
        .build();
  }

  private static String processor() {
    try (Stream<String> lines = Files.lines(Path.of("/proc/cpuinfo"))) {
      return lines
          .filter(line -> line.startsWith("model name"))
          .map(line -> line.replaceFirst(".*?: *", ""))
          .findFirst()
          .orElse("unknown");
    } catch (IOException e) {
      return "unknown";
    }
  }
}
