package io.smartcd.bench.peers;

import io.smartcd.api.data.Document;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a job reports: its tables, its summaries, what it skipped, and its method. */
final class Section {
  private final String job;
  private final String title;
  private final List<Table> tables = new ArrayList<>();
  private final List<String> summaries = new ArrayList<>();
  private final Map<String, String> skipped = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Section(String job, String title) {
    this.job = job;
    this.title = title;
  }

  String job() {
    return job;
  }

  Table table(String... columns) {
    Table table = new Table(List.of(columns), new ArrayList<>());
    tables.add(table);
    return table;
  }

  void summary(String measured) {
    summaries.add(measured);
  }

  void skip(String what, String reason) {
    skipped.put(what, reason);
  }

  void note(String text) {
    notes.add(text);
  }

  String markdown() {
    StringBuilder text = new StringBuilder("## " + job + ": " + title + "\n\n");
    tables.forEach(table -> text.append(table.markdown()));
    summaries.forEach(summary -> text.append("- " + summary + "\n"));
    skipped.forEach((what, reason) -> text.append("- Skipped " + what + ": " + reason + "\n"));
    notes.forEach(note -> text.append("- " + note + "\n"));
    return text.append('\n').toString();
  }

  Document toDocument() {
    Document.Builder reasons = Document.builder();
    skipped.forEach(reasons::put);
    return Document.builder()
        .put("name", job)
        .put("title", title)
        .put("tables", tables.stream().map(Table::toDocument).toList())
        .put("verdicts", summaries.stream().map(Section::verdict).toList())
        .put("skipped", reasons.build())
        .put("notes", List.copyOf(notes))
        .build();
  }

  /** Programs written for release 1 read all three keys. */
  private static Document verdict(String measured) {
    return Document.builder()
        .put("measured", measured)
        .put("target", null)
        .put("met", null)
        .build();
  }
}
