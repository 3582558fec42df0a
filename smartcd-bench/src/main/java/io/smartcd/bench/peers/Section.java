package io.smartcd.bench.peers;

import io.smartcd.api.data.Document;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What a job reports: its tables, its verdicts on targets, what it skipped, and its method. */
final class Section {
  private record Verdict(String measured, String target, boolean met) {}

  private final String title;
  private final List<Table> tables = new ArrayList<>();
  private final List<Verdict> verdicts = new ArrayList<>();
  private final Map<String, String> skipped = new LinkedHashMap<>();
  private final Set<String> notes = new LinkedHashSet<>();

  Section(String title) {
    this.title = title;
  }

  Table table(String... columns) {
    Table table = new Table(List.of(columns));
    tables.add(table);
    return table;
  }

  void judge(String measured, String target, boolean met) {
    verdicts.add(new Verdict(measured, target, met));
  }

  void skip(String what, String reason) {
    skipped.put(what, reason);
  }

  void note(String text) {
    notes.add(text);
  }

  String markdown(String job) {
    StringBuilder text = new StringBuilder("## " + job + ": " + title + "\n\n");
    tables.forEach(table -> text.append(table.markdown()));
    for (Verdict verdict : verdicts) {
      text.append("- " + verdict.measured() + "; target " + verdict.target())
          .append(verdict.met() ? ": **met**\n" : ": **missed**\n");
    }
    skipped.forEach((what, reason) -> text.append("- Skipped " + what + ": " + reason + "\n"));
    notes.forEach(note -> text.append("- " + note + "\n"));
    return text.append('\n').toString();
  }

  Document toDocument(String job) {
    Document.Builder reasons = Document.builder();
    skipped.forEach(reasons::put);
    return Document.builder()
        .put("name", job)
        .put("title", title)
        .put("tables", tables.stream().map(Table::toDocument).toList())
        .put(
            "verdicts",
            verdicts.stream()
                .map(
                    verdict ->
                        Document.builder()
                            .put("measured", verdict.measured())
                            .put("target", verdict.target())
                            .put("met", verdict.met())
                            .build())
                .toList())
        .put("skipped", reasons.build())
        .put("notes", List.copyOf(notes))
        .build();
  }
}
