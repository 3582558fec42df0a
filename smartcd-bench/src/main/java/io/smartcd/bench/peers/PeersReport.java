package io.smartcd.bench.peers;

import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.io.internal.file.AtomicFile;
import io.smartcd.io.internal.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** The files peers.md and peers.json. */
final class PeersReport {
  private final Path folder;
  private final Document machine;
  private final boolean quick;
  private final String command;
  private final Map<String, Section> sections = new LinkedHashMap<>();

  PeersReport(Path folder, Document machine, boolean quick, String... arguments)
      throws IOException {
    Require.that(
        !Files.exists(folder) || Files.isDirectory(folder), "--out %s: it is not a folder", folder);
    this.folder = Files.createDirectories(folder);
    this.machine = machine;
    this.quick = quick;
    command = ("smartcd bench peers " + String.join(" ", arguments)).strip();
  }

  void add(String job, Section section) {
    sections.put(job, section);
  }

  String heading() {
    return "# SMART-CD and its peers\n\nCommand: `"
        + command
        + "`\n\nMachine: "
        + machine.keys().stream()
            .map(key -> key + " " + machine.value(key))
            .collect(Collectors.joining("; "))
        + "\n\n"
        + "Times are medians, in seconds. An accuracy is the median relative distance from the best"
        + " objective or proven bound known. A ratio above 1 means that SMART-CD is faster.\n\n"
        + (quick
            ? "This quick run only shows that the jobs work; its times mean nothing.\n\n"
            : "");
  }

  void save(boolean complete) throws IOException {
    try (AtomicFile file = AtomicFile.create(folder.resolve("peers.json"))) {
      Json.write(
          Document.builder()
              .put("command", command)
              .put("quick", quick)
              .put("complete", complete)
              .put("machine", machine)
              .put(
                  "jobs",
                  sections.entrySet().stream()
                      .map(job -> job.getValue().toDocument(job.getKey()))
                      .toList())
              .build(),
          file.writer());
      file.commit();
    }
    try (AtomicFile file = AtomicFile.create(folder.resolve("peers.md"))) {
      file.writer().write(heading());
      for (Map.Entry<String, Section> job : sections.entrySet()) {
        file.writer().write(job.getValue().markdown(job.getKey()));
      }
      file.writer().write(complete ? "" : "The run had not finished.\n");
      file.commit();
    }
  }
}
