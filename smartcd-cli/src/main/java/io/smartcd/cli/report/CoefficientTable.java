package io.smartcd.cli.report;

import io.smartcd.api.Model;
import io.smartcd.api.Tuning;
import io.smartcd.api.data.Document;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The file of {@code --coefficients}: a row for each name, and a column for each fit and class. */
public final class CoefficientTable {
  static final String NAME = "name";
  private static final String VALUE = "value";

  private final List<String> names;
  private final List<String> headings = new ArrayList<>();
  private final List<double[]> columns = new ArrayList<>();

  public CoefficientTable(Model model) throws IOException {
    Document table = tableOf(Optional.of(model));
    names = table.texts(NAME);
    add(VALUE, table);
  }

  /** Adds the columns of each step, as in {@code alpha=0.1} or {@code alpha=0.1(LABEL)}. */
  public CoefficientTable withPath(String parameter, List<Tuning.Step> steps) throws IOException {
    for (Tuning.Step step : steps) {
      add(parameter + "=" + Csv.number(step.value()), tableOf(step.model()));
    }
    return this;
  }

  /** Returns what follows {@code value} in each heading: nothing, or a label in brackets. */
  static List<String> classes(Document table) {
    return table.keys().stream()
        .filter(key -> key.startsWith(VALUE))
        .map(key -> key.substring(VALUE.length()))
        .toList();
  }

  private void add(String heading, Document table) {
    for (String label : classes(table)) {
      headings.add(heading + label);
      columns.add(table.numbers(VALUE + label));
    }
  }

  private static Document tableOf(Optional<Model> model) throws IOException {
    return model
        .flatMap(Model::toTable)
        .orElseThrow(() -> new IOException("the model has no table of coefficients"));
  }

  public void writeTo(Csv csv, Writer out) throws IOException {
    List<String> cells = new ArrayList<>(List.of(NAME));
    headings.forEach(heading -> cells.add(csv.cell(heading)));
    csv.writeRow(cells, out);
    for (int j = 0; j < names.size(); j++) {
      cells.clear();
      cells.add(csv.cell(names.get(j)));
      for (double[] column : columns) {
        cells.add(Csv.number(column[j]));
      }
      csv.writeRow(cells, out);
    }
  }
}
