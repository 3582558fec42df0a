package io.smartcd.bench.peers;

import io.smartcd.api.data.Document;
import io.smartcd.api.internal.check.Require;
import io.smartcd.bench.suite.Reports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The files peers.md and peers.json. */
final class PeersReport {
  private final Path folder;
  private final Document machine;
  private final boolean quick;
  private final String command;
  private final List<Section> sections = new ArrayList<>();

  PeersReport(Path folder, Document machine, boolean quick, String... arguments)
      throws IOException {
    Require.that(
        !Files.exists(folder) || Files.isDirectory(folder), "--out %s: it is not a folder", folder);
    this.folder = Files.createDirectories(folder);
    this.machine = machine;
    this.quick = quick;
    command = ("smartcd bench peers " + String.join(" ", arguments)).strip();
  }

  void add(Section section) {
    sections.add(section);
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
    Reports.write(
        folder.resolve("peers.json"),
        Document.builder()
            .put("command", command)
            .put("quick", quick)
            .put("complete", complete)
            .put("machine", machine)
            .put("jobs", sections.stream().map(Section::toDocument).toList())
            .build());
    String ending = complete ? "" : "The run had not finished.\n";
    Reports.write(
        folder.resolve("peers.md"),
        sections.stream()
            .map(Section::markdown)
            .collect(Collectors.joining("", heading(), ending)));
  }
}
